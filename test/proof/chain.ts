/** A model whose first step is one chain through all its cells, too long to tell without lemmas. Two `$#CON`s take turns. */
export const chain = (cells: number) => `language ESSENCE' 1.0
  $#VAR x
  find x : matrix indexed by [int(1..${cells})] of bool
  $#CON link "x[{I(1)}] brings the next"
  $#CON tie "x[{I(1)}] needs the next"
  find link, tie : matrix indexed by [int(1..${cells})] of bool
  such that forAll k : int(1..${cells}) . if(k % 2 = 0, link[k], tie[k]) -> (x[k] -> if(k < ${cells}, x[k + 1], !x[1]))`;
