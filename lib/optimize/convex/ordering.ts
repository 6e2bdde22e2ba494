/** The order in which to eliminate a symmetric matrix's rows, and for each step the later rows that it touches. */
export interface Elimination {
  order: number[];
  touched: number[][];
}

/** Minimum degree, with the graph as one bit set a row. Entry k joins `rows[k]` and `columns[k]`. */
export function minimumDegree(
  size: number,
  rows: readonly number[],
  columns: readonly number[],
): Elimination {
  const words = (size + 31) >> 5;
  const graph = new Int32Array(size * words);
  const degree = new Array<number>(size).fill(0);
  const link = (from: number, to: number): void => {
    const word = from * words + (to >> 5);
    if ((graph[word] & (1 << to)) === 0) degree[from]++;
    graph[word] |= 1 << to;
  };
  for (let k = 0; k < rows.length; k++) {
    link(rows[k], columns[k]);
    link(columns[k], rows[k]);
  }

  const order: number[] = [];
  const touched: number[][] = [];
  const eliminate = (pivot: number): void => {
    const neighbours: number[] = [];
    for (let word = 0; word < words; word++) {
      for (let bits = graph[pivot * words + word]; bits !== 0; bits &= bits - 1) {
        neighbours.push(32 * word + 31 - Math.clz32(bits & -bits));
      }
    }
    for (const node of neighbours) {
      // A row that already touches every other cannot fill in.
      if (neighbours.length > 1 && degree[node] < size - order.length - 1) {
        graph[node * words + (node >> 5)] |= 1 << node;
        for (let word = 0; word < words; word++) {
          const fresh = graph[pivot * words + word] & ~graph[node * words + word];
          graph[node * words + word] |= fresh;
          for (let bits = fresh; bits !== 0; bits &= bits - 1) degree[node]++;
        }
        graph[node * words + (node >> 5)] &= ~(1 << node);
      }
      graph[node * words + (pivot >> 5)] &= ~(1 << pivot);
      degree[node]--;
    }
    degree[pivot] = 2 * size;
    order.push(pivot);
    touched.push(neighbours);
  };

  for (let node = size - 1; node >= 0; node--) if (degree[node] <= 1) eliminate(node);
  while (order.length < size) {
    let pivot = 0;
    for (let node = 1; node < size; node++) if (degree[node] < degree[pivot]) pivot = node;
    eliminate(pivot);
  }
  return { order, touched };
}
