// Programs of the kind that posts hold. Each is written in the way that is natural to each
// language, with no thought for what is fast in simia, and gives one integer.
import binaryTrees from './programs/binary-trees.js';
import calculator from './programs/calculator.js';
import dijkstra from './programs/dijkstra.js';
import levenshtein from './programs/levenshtein.js';
import life from './programs/life.js';
import mandelbrot from './programs/mandelbrot.js';
import nBody from './programs/n-body.js';
import quicksort from './programs/quicksort.js';
import sudoku from './programs/sudoku.js';
import words from './programs/words.js';

export const PROGRAMS = {
  'n-body': nBody,
  mandelbrot,
  levenshtein,
  'binary trees': binaryTrees,
  quicksort,
  calculator,
  dijkstra,
  life,
  sudoku,
  words,
};
