/** The connected components of a graph on variables, as its edges are added: a union-find. */
export class Components {
  /** 0 for a root. Variable 0 is the constant, which is never joined. */
  private readonly parents: Int32Array;

  constructor(variables: number) {
    this.parents = new Int32Array(variables);
  }

  /** The least variable in the component. */
  rootOf(variable: number): number {
    const { parents } = this;
    for (let parent; (parent = parents[variable]) !== 0;) variable = parents[variable] = parents[parent] || parent;
    return variable;
  }

  /** Adds a variable's component to that of `root`, which is 0 for none yet. Returns the root of the two. */
  join(root: number, variable: number): number {
    const other = this.rootOf(variable);
    if (root === 0 || root === other) return other;
    return (this.parents[Math.max(root, other)] = Math.min(root, other));
  }
}
