// Solves Sudoku by backtracking. simia tries each digit on its own version of the board.
const PUZZLES = [
  '800000000003600000070090200050007000000045700000100030001000068008500010090000400',
  '100007090030020008009600500005300900010080002600004000300000010040000007007000300',
  '530070000600195000098000060800060003400803001700020006060000280000419005000080079',
  '005300000800000020070010500400005300010070006003200080060500009004000030000009700',
  '100000002090400050006000700050903000000070000000850040700000600030009080002000001',
];
const QUOTED = PUZZLES.map((puzzle) => `"${puzzle}"`).join(', ');

export default {
  simia: `
    fn allowed(board, cell, digit) {
      let row = cell / 9
      let column = cell % 9
      let corner = row / 3 * 27 + column / 3 * 3
      for i in 0..9 {
        if board[row * 9 + i] == digit || board[i * 9 + column] == digit { return false }
        if board[corner + i / 3 * 9 + i % 3] == digit { return false }
      }
      true
    }
    fn solve(board) {
      let cell = index_of(board, 0)
      if cell < 0 { return board }
      for digit in 1..10 {
        if allowed(board, cell, digit) {
          let attempt = board
          attempt[cell] = digit
          let solved = solve(attempt)
          if solved { return solved }
        }
      }
      nil
    }
    let total = 0
    for puzzle in [${QUOTED}] {
      for i, digit in puzzle |> chars |> map(int) |> solve { total += i * digit }
    }
    total`,

  lua: `
    local function allowed(board, cell, digit)
      local row, column = (cell - 1) // 9, (cell - 1) % 9
      local corner = row // 3 * 27 + column // 3 * 3 + 1
      for i = 0, 8 do
        if board[row * 9 + i + 1] == digit or board[i * 9 + column + 1] == digit then return false end
        if board[corner + i // 3 * 9 + i % 3] == digit then return false end
      end
      return true
    end
    local function first_empty(board)
      for cell = 1, 81 do if board[cell] == 0 then return cell end end
    end
    local function solve(board)
      local cell = first_empty(board)
      if not cell then return board end
      for digit = 1, 9 do
        if allowed(board, cell, digit) then
          board[cell] = digit
          if solve(board) then return board end
          board[cell] = 0
        end
      end
    end
    local total = 0
    for _, puzzle in ipairs({${QUOTED}}) do
      local board = {}
      for c in puzzle:gmatch(".") do board[#board + 1] = tonumber(c) end
      for i, digit in ipairs(solve(board)) do total = total + (i - 1) * digit end
    end
    return total`,

  js() {
    function allowed(board, cell, digit) {
      const row = Math.floor(cell / 9);
      const column = cell % 9;
      const corner = Math.floor(row / 3) * 27 + Math.floor(column / 3) * 3;
      for (let i = 0; i < 9; i++) {
        if (board[row * 9 + i] === digit || board[i * 9 + column] === digit) return false;
        if (board[corner + Math.floor(i / 3) * 9 + (i % 3)] === digit) return false;
      }
      return true;
    }
    function solve(board) {
      const cell = board.indexOf(0);
      if (cell < 0) return board;
      for (let digit = 1; digit <= 9; digit++) {
        if (allowed(board, cell, digit)) {
          board[cell] = digit;
          if (solve(board)) return board;
          board[cell] = 0;
        }
      }
      return null;
    }
    let total = 0;
    for (const puzzle of PUZZLES) {
      solve([...puzzle].map(Number)).forEach((digit, i) => (total += i * digit));
    }
    return total;
  },
};
