// Each workload does the same thing in the way that is natural to each language, and gives one integer.
export const WORKLOADS = {
  'recursive calls': {
    simia: `fn fib(n) { if n < 2 { n } else { fib(n - 1) + fib(n - 2) } }
      fib(35)`,
    lua: `local function fib(n) if n < 2 then return n end return fib(n - 1) + fib(n - 2) end
      return fib(35)`,
    js() {
      const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2));
      return fib(35);
    },
  },

  'integer loops': {
    simia: `let total = 0
      for i in 0..9000 { for j in 0..3000 { total = (total + i * j) % 1000003 } }
      total`,
    lua: `local total = 0
      for i = 0, 8999 do for j = 0, 2999 do total = (total + i * j) % 1000003 end end
      return total`,
    js() {
      let total = 0;
      for (let i = 0; i < 9000; i++)
        for (let j = 0; j < 3000; j++) total = (total + i * j) % 1000003;
      return total;
    },
  },

  'float arithmetic': {
    simia: `fn escape(cx, cy) {
        let x = 0.0; let y = 0.0; let turns = 0
        for turns < 700 && x * x + y * y < 4.0 {
          let next = x * x - y * y + cx
          y = 2.0 * x * y + cy
          x = next
          turns += 1
        }
        turns
      }
      let total = 0
      for row in 0..300 { for column in 0..400 { total += escape(column / 150.0 - 2.0, row / 150.0 - 1.0) } }
      total`,
    lua: `local function escape(cx, cy)
        local x, y, turns = 0.0, 0.0, 0
        while turns < 700 and x * x + y * y < 4.0 do
          x, y = x * x - y * y + cx, 2.0 * x * y + cy
          turns = turns + 1
        end
        return turns
      end
      local total = 0
      for row = 0, 299 do for column = 0, 399 do total = total + escape(column / 150 - 2.0, row / 150 - 1.0) end end
      return total`,
    js() {
      function escape(cx, cy) {
        let x = 0;
        let y = 0;
        let turns = 0;
        while (turns < 700 && x * x + y * y < 4) {
          const next = x * x - y * y + cx;
          y = 2 * x * y + cy;
          x = next;
          turns++;
        }
        return turns;
      }
      let total = 0;
      for (let row = 0; row < 300; row++)
        for (let column = 0; column < 400; column++)
          total += escape(column / 150 - 2, row / 150 - 1);
      return total;
    },
  },

  closures: {
    simia: `fn counter(step) { let count = 0; fn() { count += step; count } }
      fn compose(f, g) { fn() { g(f()) } }
      let total = 0
      for i in 0..1500000 {
        let next = compose(counter(i % 7), fn(n) { n + i })
        for j in 0..5 { total = (total + next()) % 1000003 }
      }
      total`,
    lua: `local function counter(step) local count = 0; return function() count = count + step; return count end end
      local function compose(f, g) return function() return g(f()) end end
      local total = 0
      for i = 0, 1499999 do
        local next = compose(counter(i % 7), function(n) return n + i end)
        for j = 1, 5 do total = (total + next()) % 1000003 end
      end
      return total`,
    js() {
      function counter(step) {
        let count = 0;
        return () => (count += step);
      }
      const compose = (f, g) => () => g(f());
      let total = 0;
      for (let i = 0; i < 1500000; i++) {
        const next = compose(counter(i % 7), (n) => n + i);
        for (let j = 0; j < 5; j++) total = (total + next()) % 1000003;
      }
      return total;
    },
  },

  'array updates': {
    simia: `let ways = repeat([0], 20001)
      ways[0] = 1
      for coin in 1..1001 { for amount in coin..20001 { ways[amount] = (ways[amount] + ways[amount - coin]) % 1000003 } }
      last(ways)`,
    lua: `local ways = {}
      for i = 1, 20001 do ways[i] = 0 end
      ways[1] = 1
      for coin = 1, 1000 do for amount = coin + 1, 20001 do ways[amount] = (ways[amount] + ways[amount - coin]) % 1000003 end end
      return ways[20001]`,
    js() {
      const ways = new Array(20001).fill(0);
      ways[0] = 1;
      for (let coin = 1; coin <= 1000; coin++) {
        for (let amount = coin; amount <= 20000; amount++)
          ways[amount] = (ways[amount] + ways[amount - coin]) % 1000003;
      }
      return ways.at(-1);
    },
  },

  'hash counting': {
    simia: `let words = map(0..5000, fn(i) { "word#{i}" })
      let counts = {}
      let seed = 1
      for i in 0..4500000 {
        seed = (seed * 75 + 74) % 65537
        let word = words[seed % 5000]
        counts[word] = get(counts, word, 0) + 1
      }
      len(counts) + counts.word7`,
    lua: `local words, counts, seed, size = {}, {}, 1, 0
      for i = 0, 4999 do words[i + 1] = "word" .. i end
      for i = 1, 4500000 do
        seed = (seed * 75 + 74) % 65537
        local word = words[seed % 5000 + 1]
        counts[word] = (counts[word] or 0) + 1
      end
      for _ in pairs(counts) do size = size + 1 end
      return size + counts.word7`,
    js() {
      const words = Array.from({ length: 5000 }, (_, i) => `word${i}`);
      const counts = new Map();
      let seed = 1;
      for (let i = 0; i < 4500000; i++) {
        seed = (seed * 75 + 74) % 65537;
        const word = words[seed % 5000];
        counts.set(word, (counts.get(word) ?? 0) + 1);
      }
      return counts.size + counts.get('word7');
    },
  },

  'string building': {
    simia: `let total = 0
      for page in 0..3000 {
        let text = ""
        for line in 0..600 { text += "row #{line} of #{page}\\n" }
        total += len(upper(text))
      }
      total`,
    lua: `local total = 0
      for page = 0, 2999 do
        local lines = {}
        for line = 0, 599 do lines[#lines + 1] = "row " .. line .. " of " .. page .. "\\n" end
        total = total + #table.concat(lines):upper()
      end
      return total`,
    js() {
      let total = 0;
      for (let page = 0; page < 3000; page++) {
        let text = '';
        for (let line = 0; line < 600; line++) text += `row ${line} of ${page}\n`;
        total += text.toUpperCase().length;
      }
      return total;
    },
  },

  'map, filter, reduce': {
    simia: `let numbers = range(0, 10000)
      let total = 0
      for round in 0..600 {
        total += numbers
          |> map(fn(n) { n * 3 + round })
          |> filter(fn(n) { n % 2 == 0 })
          |> reduce(0, fn(a, n) { (a + n) % 1000003 })
      }
      total`,
    lua: `local function map(t, f) local r = {} for i, x in ipairs(t) do r[i] = f(x) end return r end
      local function filter(t, f) local r = {} for _, x in ipairs(t) do if f(x) then r[#r + 1] = x end end return r end
      local function reduce(t, a, f) for _, x in ipairs(t) do a = f(a, x) end return a end
      local numbers, total = {}, 0
      for i = 0, 9999 do numbers[i + 1] = i end
      for round = 0, 599 do
        local mapped = map(numbers, function(n) return n * 3 + round end)
        local kept = filter(mapped, function(n) return n % 2 == 0 end)
        total = total + reduce(kept, 0, function(a, n) return (a + n) % 1000003 end)
      end
      return total`,
    js() {
      const numbers = Array.from({ length: 10000 }, (_, i) => i);
      let total = 0;
      for (let round = 0; round < 600; round++) {
        total += numbers
          .map((n) => n * 3 + round)
          .filter((n) => n % 2 === 0)
          .reduce((a, n) => (a + n) % 1000003, 0);
      }
      return total;
    },
  },
};
