// The public library. All that is exported here is promised for good: see docs/library.md.
export { listModels, type BundledModel } from './load/bundled.js';
export { check } from './library/check.js';
export { generate, type GenerateOptions, type NewPuzzle } from './library/generate.js';
export { loadModel, type Model } from './load/model.js';
export { loadPuzzle, type Puzzle } from './library/puzzle.js';
export { readTrace, render, type RenderOptions } from './library/render.js';
export { verify, type Fault, type Verdict, type VerifyOptions } from './verify/verify.js';
export { DemystifyError, type Diagnostic, type ErrorCode } from './base/error.js';

export type { CheckReport } from './check/check.js';
export type { ExplainOptions } from './explain/explain.js';
export type { DifficultyOptions } from './hint/difficulty.js';
export type { HintOptions } from './hint/hint.js';
export type { PositionOptions, Progress, SourceOptions, StepOptions, WorkOptions } from './load/options.js';
export type { PuzzleData, PuzzleOptions } from './load/compile.js';
export type { SolveOptions } from './solve/solve.js';
export type { Cells, Grids, Json, State, Value } from './base/data.js';
export type { Limits } from './base/limits.js';
export type { CellDifficulty, DifficultyMap, Hint, Move, Place, Solved } from './trace/answers.js';
export type { Fact, Line, Premise, Refutation, Rule, Step, Trace } from './trace/trace.js';
