// The minimum degree ordering (Tinney and Walker, 1967). A symmetric matrix is a graph with a node for
// each row. Eliminating a node links all its neighbours, and each new link is an entry of L. Taking
// the node with the fewest neighbours each time keeps L sparse.

/** The order in which to eliminate the rows, and for each step the later rows that it touches. */
export interface Elimination {
  order: number[];
  touched: number[][];
}

/** Each node's neighbours as a bit set, which makes merging two sets quick. */
class Graph {
  readonly degree: number[];
  private readonly words: number;
  private readonly bits: Int32Array;

  constructor(size: number) {
    this.words = (size + 31) >> 5;
    this.bits = new Int32Array(size * this.words);
    this.degree = new Array<number>(size).fill(0);
  }

  link(from: number, to: number): void {
    const word = from * this.words + (to >> 5);
    if ((this.bits[word] & (1 << to)) === 0) this.degree[from]++;
    this.bits[word] |= 1 << to;
  }

  unlink(from: number, to: number): void {
    this.bits[from * this.words + (to >> 5)] &= ~(1 << to);
    this.degree[from]--;
  }

  /** In rising order. */
  neighboursOf(node: number): number[] {
    const neighbours: number[] = [];
    for (let word = 0; word < this.words; word++) {
      // `rest & -rest` is the lowest bit that is set, and `rest & (rest - 1)` clears it.
      for (let rest = this.bits[node * this.words + word]; rest !== 0; rest &= rest - 1) {
        neighbours.push(32 * word + 31 - Math.clz32(rest & -rest));
      }
    }
    return neighbours;
  }

  /** Gives `node` every neighbour of `pivot` but itself. `neighbours` lists them. */
  inherit(node: number, pivot: number, neighbours: number[]): void {
    const { bits, words } = this;
    if (neighbours.length < words) {
      for (const other of neighbours) this.link(node, other);
    } else {
      for (let word = 0; word < words; word++) {
        const fresh = bits[pivot * words + word] & ~bits[node * words + word];
        bits[node * words + word] |= fresh;
        for (let rest = fresh; rest !== 0; rest &= rest - 1) this.degree[node]++;
      }
    }
    this.unlink(node, node);
  }
}

/** Entry k of the matrix joins `rows[k]` and `columns[k]`. */
export function minimumDegree(
  size: number,
  rows: readonly number[],
  columns: readonly number[],
): Elimination {
  const graph = new Graph(size);
  for (let k = 0; k < rows.length; k++) {
    graph.link(rows[k], columns[k]);
    graph.link(columns[k], rows[k]);
  }

  const order: number[] = [];
  const touched: number[][] = [];
  const eliminate = (pivot: number): void => {
    const neighbours = graph.neighboursOf(pivot);
    const othersLeft = size - order.length - 1;
    for (const node of neighbours) {
      // A node that already touches every other cannot fill in.
      if (neighbours.length > 1 && graph.degree[node] < othersLeft)
        graph.inherit(node, pivot, neighbours);
      graph.unlink(node, pivot);
    }
    order.push(pivot);
    touched.push(neighbours);
  };

  // One sweep takes every node of the least degree, which saves searching for each (Liu, 1985).
  let left = [...graph.degree.keys()];
  while (left.length > 0) {
    const least = left.reduce((lowest, node) => Math.min(lowest, graph.degree[node]), Infinity);
    const passedOver: number[] = [];
    for (const node of left) {
      if (graph.degree[node] <= least) eliminate(node);
      else passedOver.push(node);
    }
    left = passedOver;
  }
  return { order, touched };
}
