/** An orbit's points, row by row: the time, then each variable. Reusing one spares an allocation per orbit. */
export class Recording {
  rows = new Float64Array(1024);
  count = 0;
  /** The length of a row. */
  width = 1;

  reset(dimension: number): void {
    this.count = 0;
    this.width = dimension + 1;
  }

  add(t: number, y: Float64Array): void {
    const at = this.count++ * this.width;
    if (at + this.width > this.rows.length) {
      const rows = new Float64Array(2 * this.rows.length);
      rows.set(this.rows);
      this.rows = rows;
    }
    const { rows } = this;
    rows[at] = t;
    for (let i = 0; i < y.length; i++) rows[at + 1 + i] = y[i];
  }

  /** A copy of the times (column 0) or of one variable's values. */
  column(index: number): Float64Array<ArrayBuffer> {
    const { rows, width } = this;
    const values = new Float64Array(this.count);
    for (let i = 0; i < values.length; i++) values[i] = rows[i * width + index];
    return values;
  }

  /** A view of the variables in one row. */
  state(row: number): Float64Array {
    return this.rows.subarray(row * this.width + 1, (row + 1) * this.width);
  }

  time(row: number): number {
    return this.rows[row * this.width];
  }
}
