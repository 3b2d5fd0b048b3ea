// Edit distance, by dynamic programming over a table.
import { SEEDED, seeded } from './seeded.js';

export default {
  simia: `${SEEDED.simia}
    fn distance(a, b) {
      let table = repeat([repeat([0], len(b) + 1)], len(a) + 1)
      for i in 0..len(a) + 1 { table[i][0] = i }
      for j in 0..len(b) + 1 { table[0][j] = j }
      for i in 1..len(a) + 1 {
        for j in 1..len(b) + 1 {
          let cost = if a[i - 1] == b[j - 1] { 0 } else { 1 }
          table[i][j] = min(table[i - 1][j] + 1, table[i][j - 1] + 1, table[i - 1][j - 1] + cost)
        }
      }
      table[len(a)][len(b)]
    }
    let rand = seeded(3)
    fn strand() { 0..300 |> map(fn(i) { "ACGT"[rand(4)] }) |> join }
    0..30 |> map(fn(i) { distance(strand(), strand()) }) |> sum`,

  lua: `${SEEDED.lua}
    local function distance(a, b)
      local rows = {}
      for i = 0, #a do
        rows[i] = {[0] = i}
        for j = 1, #b do rows[i][j] = 0 end
      end
      for j = 0, #b do rows[0][j] = j end
      for i = 1, #a do
        for j = 1, #b do
          local cost = a:byte(i) == b:byte(j) and 0 or 1
          rows[i][j] = math.min(rows[i - 1][j] + 1, rows[i][j - 1] + 1, rows[i - 1][j - 1] + cost)
        end
      end
      return rows[#a][#b]
    end
    local rand, bases = seeded(3), {"A", "C", "G", "T"}
    local function strand()
      local letters = {}
      for i = 1, 300 do letters[i] = bases[rand(4) + 1] end
      return table.concat(letters)
    end
    local total = 0
    for i = 1, 30 do total = total + distance(strand(), strand()) end
    return total`,

  js() {
    function distance(a, b) {
      const table = Array.from({ length: a.length + 1 }, () => new Array(b.length + 1).fill(0));
      for (let i = 0; i <= a.length; i++) table[i][0] = i;
      for (let j = 0; j <= b.length; j++) table[0][j] = j;
      for (let i = 1; i <= a.length; i++) {
        for (let j = 1; j <= b.length; j++) {
          const cost = a[i - 1] === b[j - 1] ? 0 : 1;
          table[i][j] = Math.min(
            table[i - 1][j] + 1,
            table[i][j - 1] + 1,
            table[i - 1][j - 1] + cost,
          );
        }
      }
      return table[a.length][b.length];
    }
    const rand = seeded(3);
    const strand = () => Array.from({ length: 300 }, () => 'ACGT'[rand(4)]).join('');
    let total = 0;
    for (let i = 0; i < 30; i++) total += distance(strand(), strand());
    return total;
  },
};
