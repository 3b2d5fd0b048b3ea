// Quicksort, which passes one array from call to call.
import { SEEDED, seeded } from './seeded.js';

export default {
  simia: `${SEEDED.simia}
    fn swap(items, i, j) {
      let held = items[i]
      items[i] = items[j]
      items[j] = held
      items
    }
    fn quicksort(items, low, high) {
      if low >= high { return items }
      let pivot = items[high]
      let edge = low
      for i in low..high {
        if items[i] < pivot {
          items = swap(items, i, edge)
          edge += 1
        }
      }
      items |> swap(edge, high) |> quicksort(low, edge - 1) |> quicksort(edge + 1, high)
    }
    let rand = seeded(5)
    let n = 250_000
    let items = 0..n |> map(fn(i) { rand(1_000_000) }) |> quicksort(0, n - 1)
    let total = 0
    for i, item in items { total += i % 100 * item }
    total`,

  lua: `${SEEDED.lua}
    local function swap(items, i, j) items[i], items[j] = items[j], items[i] end
    local function quicksort(items, low, high)
      if low >= high then return end
      local pivot, edge = items[high], low
      for i = low, high - 1 do
        if items[i] < pivot then
          swap(items, i, edge)
          edge = edge + 1
        end
      end
      swap(items, edge, high)
      quicksort(items, low, edge - 1)
      quicksort(items, edge + 1, high)
    end
    local rand, n, items, total = seeded(5), 250000, {}, 0
    for i = 1, n do items[i] = rand(1000000) end
    quicksort(items, 1, n)
    for i, item in ipairs(items) do total = total + (i - 1) % 100 * item end
    return total`,

  js() {
    function swap(items, i, j) {
      const held = items[i];
      items[i] = items[j];
      items[j] = held;
    }
    function quicksort(items, low, high) {
      if (low >= high) return;
      const pivot = items[high];
      let edge = low;
      for (let i = low; i < high; i++) {
        if (items[i] < pivot) swap(items, i, edge++);
      }
      swap(items, edge, high);
      quicksort(items, low, edge - 1);
      quicksort(items, edge + 1, high);
    }
    const rand = seeded(5);
    const n = 250_000;
    const items = Array.from({ length: n }, () => rand(1_000_000));
    quicksort(items, 0, n - 1);
    return items.reduce((total, item, i) => total + (i % 100) * item, 0);
  },
};
