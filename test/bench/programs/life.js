// Conway's Game of Life, on a grid that wraps around.
import { SEEDED, seeded } from './seeded.js';

export default {
  simia: `${SEEDED.simia}
    let size = 64
    fn neighbours(grid, x, y) {
      let count = 0
      for dy in [-1, 0, 1] {
        for dx in [-1, 0, 1] {
          if dx != 0 || dy != 0 { count += grid[(y + dy + size) % size][(x + dx + size) % size] }
        }
      }
      count
    }
    fn step(grid) {
      let next = grid
      for y, row in grid {
        for x, cell in row {
          let around = neighbours(grid, x, y)
          next[y][x] = if around == 3 || around == 2 && cell == 1 { 1 } else { 0 }
        }
      }
      next
    }
    let rand = seeded(13)
    let grid = map(0..size, fn(y) { map(0..size, fn(x) { rand(2) }) })
    let total = 0
    for generation in 0..120 {
      grid = step(grid)
      total += grid |> map(sum) |> sum
    }
    total`,

  lua: `${SEEDED.lua}
    local size = 64
    local function neighbours(grid, x, y)
      local count = 0
      for dy = -1, 1 do
        for dx = -1, 1 do
          if dx ~= 0 or dy ~= 0 then count = count + grid[(y + dy - 1) % size + 1][(x + dx - 1) % size + 1] end
        end
      end
      return count
    end
    local function step(grid)
      local next = {}
      for y, row in ipairs(grid) do
        next[y] = {}
        for x, cell in ipairs(row) do
          local around = neighbours(grid, x, y)
          next[y][x] = (around == 3 or around == 2 and cell == 1) and 1 or 0
        end
      end
      return next
    end
    local rand, grid, total = seeded(13), {}, 0
    for y = 1, size do
      grid[y] = {}
      for x = 1, size do grid[y][x] = rand(2) end
    end
    for generation = 1, 120 do
      grid = step(grid)
      for _, row in ipairs(grid) do
        for _, cell in ipairs(row) do total = total + cell end
      end
    end
    return total`,

  js() {
    const size = 64;
    function neighbours(grid, x, y) {
      let count = 0;
      for (const dy of [-1, 0, 1]) {
        for (const dx of [-1, 0, 1]) {
          if (dx !== 0 || dy !== 0) count += grid[(y + dy + size) % size][(x + dx + size) % size];
        }
      }
      return count;
    }
    const step = (grid) =>
      grid.map((row, y) =>
        row.map((cell, x) => {
          const around = neighbours(grid, x, y);
          return around === 3 || (around === 2 && cell === 1) ? 1 : 0;
        }),
      );
    const sum = (items) => items.reduce((a, b) => a + b, 0);
    const rand = seeded(13);
    let grid = Array.from({ length: size }, () => Array.from({ length: size }, () => rand(2)));
    let total = 0;
    for (let generation = 0; generation < 120; generation++) {
      grid = step(grid);
      total += sum(grid.map(sum));
    }
    return total;
  },
};
