// Makes up a text, counts its words, ranks them, and wraps the text into lines.
import { SEEDED, seeded } from './seeded.js';

export default {
  simia: `${SEEDED.simia}
    let rand = seeded(17)
    let syllables = split("ka lo mi ren tu sha vel on dri pa es wu")
    fn word() { 0..1 + rand(3) |> map(fn(i) { syllables[rand(12)] }) |> join }
    fn sentence() {
      let text = 0..4 + rand(9) |> map(fn(i) { word() }) |> join(" ")
      upper(text[0]) + slice(text, 1) + "."
    }
    fn frequencies(text) {
      let counts = {}
      for word in text |> lower |> replace(".", "") |> split {
        counts[word] = get(counts, word, 0) + 1
      }
      counts
    }
    fn wrap(text, width) {
      let lines = []
      let line = ""
      for word in split(text) {
        if line == "" {
          line = word
        } else if len(line) + 1 + len(word) > width {
          lines += [line]
          line = word
        } else {
          line += " " + word
        }
      }
      push(lines, line)
    }
    fn vowels(text) {
      let count = 0
      for c in text { if c in "aeiou" { count += 1 } }
      count
    }
    let text = 0..10_000 |> map(fn(i) { sentence() }) |> join(" ")
    let ranked = text |> frequencies |> entries |> sort(fn(entry) { -entry[1] })
    let total = vowels(text) + len(wrap(text, 72))
    for rank, entry in ranked { total += rank * entry[1] }
    total`,

  lua: `${SEEDED.lua}
    local rand = seeded(17)
    local syllables = {"ka", "lo", "mi", "ren", "tu", "sha", "vel", "on", "dri", "pa", "es", "wu"}
    local function several(count, make, separator)
      local parts = {}
      for i = 1, count do parts[i] = make() end
      return table.concat(parts, separator)
    end
    local function syllable() return syllables[rand(12) + 1] end
    local function word() return several(1 + rand(3), syllable, "") end
    local function sentence()
      local text = several(4 + rand(9), word, " ")
      return text:sub(1, 1):upper() .. text:sub(2) .. "."
    end
    local function frequencies(text)
      local counts = {}
      for word in text:lower():gsub("%.", ""):gmatch("%S+") do counts[word] = (counts[word] or 0) + 1 end
      return counts
    end
    local function wrap(text, width)
      local lines, line = {}, ""
      for word in text:gmatch("%S+") do
        if line == "" then
          line = word
        elseif #line + 1 + #word > width then
          lines[#lines + 1] = line
          line = word
        else
          line = line .. " " .. word
        end
      end
      lines[#lines + 1] = line
      return lines
    end
    local function vowels(text)
      local count = 0
      for c in text:gmatch(".") do if ("aeiou"):find(c, 1, true) then count = count + 1 end end
      return count
    end
    local text, ranked = several(10000, sentence, " "), {}
    for word, count in pairs(frequencies(text)) do ranked[#ranked + 1] = {word, count} end
    table.sort(ranked, function(a, b) return a[2] > b[2] end)
    local total = vowels(text) + #wrap(text, 72)
    for rank, entry in ipairs(ranked) do total = total + (rank - 1) * entry[2] end
    return total`,

  js() {
    const rand = seeded(17);
    const syllables = 'ka lo mi ren tu sha vel on dri pa es wu'.split(' ');
    const word = () => Array.from({ length: 1 + rand(3) }, () => syllables[rand(12)]).join('');
    function sentence() {
      const text = Array.from({ length: 4 + rand(9) }, word).join(' ');
      return text[0].toUpperCase() + text.slice(1) + '.';
    }
    function frequencies(text) {
      const counts = new Map();
      for (const word of text.toLowerCase().replaceAll('.', '').split(/\s+/)) {
        counts.set(word, (counts.get(word) ?? 0) + 1);
      }
      return counts;
    }
    function wrap(text, width) {
      const lines = [];
      let line = '';
      for (const word of text.split(/\s+/)) {
        if (line === '') {
          line = word;
        } else if (line.length + 1 + word.length > width) {
          lines.push(line);
          line = word;
        } else {
          line += ' ' + word;
        }
      }
      return [...lines, line];
    }
    function vowels(text) {
      let count = 0;
      for (const c of text) if ('aeiou'.includes(c)) count++;
      return count;
    }
    const text = Array.from({ length: 10_000 }, sentence).join(' ');
    const ranked = [...frequencies(text)].sort((a, b) => b[1] - a[1]);
    let total = vowels(text) + wrap(text, 72).length;
    ranked.forEach(([, count], rank) => (total += rank * count));
    return total;
  },
};
