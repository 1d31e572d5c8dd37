/** A model whose first step is one chain through all its cells, too long to tell without lemmas. */
export const chain = (cells: number) => `language ESSENCE' 1.0
  $#VAR x
  find x : matrix indexed by [int(1..${cells})] of bool
  $#CON link "x[{I(1)}] brings the next"
  find link : matrix indexed by [int(1..${cells})] of bool
  such that forAll k : int(1..${cells}) . link[k] -> (x[k] -> if(k < ${cells}, x[k + 1], !x[1]))`;
