/** The nouns that start a rule's text, with a capital, in the earlier tools' models. */
export const ruleNouns =
  'Cell Cells Row Rows Col Cols Column Columns Box Cage Region Line Sum Value Number Tree Tent Clue';
