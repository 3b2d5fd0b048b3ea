// A lexer, a recursive-descent parser and a tree-walking evaluator, run on random formulas.
import { SEEDED, seeded } from './seeded.js';

export default {
  simia: `${SEEDED.simia}
    fn is_digit(c) { c >= "0" && c <= "9" }
    fn tokenize(text) {
      let tokens = []
      let i = 0
      for i < len(text) {
        let c = text[i]
        if is_digit(c) {
          let start = i
          for i < len(text) && is_digit(text[i]) { i += 1 }
          tokens += [{"kind": "number", "value": int(slice(text, start, i))}]
          continue
        }
        if c in "+-*()" {
          tokens += [{"kind": c}]
        } else if c != " " {
          tokens += [{"kind": "name", "value": c}]
        }
        i += 1
      }
      push(tokens, {"kind": "end"})
    }
    fn parse(tokens) {
      let position = 0
      fn peek() { tokens[position].kind }
      fn next() { position += 1; tokens[position - 1] }
      fn factor() {
        let token = next()
        if token.kind != "(" { return token }
        let inner = expression()
        next()
        inner
      }
      fn term() {
        let node = factor()
        for peek() == "*" { node = {"kind": next().kind, "left": node, "right": factor()} }
        node
      }
      fn expression() {
        let node = term()
        for peek() in ["+", "-"] { node = {"kind": next().kind, "left": node, "right": term()} }
        node
      }
      expression()
    }
    fn evaluate(node, scope) {
      if node.kind == "number" { return node.value }
      if node.kind == "name" { return scope[node.value] }
      let left = evaluate(node.left, scope)
      let right = evaluate(node.right, scope)
      if node.kind == "+" { left + right } else if node.kind == "-" { left - right } else { left * right % 10007 }
    }
    let rand = seeded(7)
    fn formula(depth) {
      if depth == 0 { return if rand(2) == 0 { str(rand(1000)) } else { "xy"[rand(2)] } }
      let text = formula(depth - 1) + " " + "+-*"[rand(3)] + " " + formula(depth - 1)
      if rand(2) == 0 { "(#{text})" } else { text }
    }
    let total = 0
    for i in 0..1000 {
      let tree = formula(6) |> tokenize |> parse
      for x in 0..20 { total += evaluate(tree, {"x": x, "y": i}) }
    }
    total`,

  lua: `${SEEDED.lua}
    local function is_digit(c) return c >= "0" and c <= "9" end
    local function tokenize(text)
      local tokens, i = {}, 1
      while i <= #text do
        local c = text:sub(i, i)
        if is_digit(c) then
          local start = i
          while i <= #text and is_digit(text:sub(i, i)) do i = i + 1 end
          tokens[#tokens + 1] = {kind = "number", value = tonumber(text:sub(start, i - 1))}
        else
          if ("+-*()"):find(c, 1, true) then
            tokens[#tokens + 1] = {kind = c}
          elseif c ~= " " then
            tokens[#tokens + 1] = {kind = "name", value = c}
          end
          i = i + 1
        end
      end
      tokens[#tokens + 1] = {kind = "end"}
      return tokens
    end
    local function parse(tokens)
      local position, expression = 1, nil
      local function peek() return tokens[position].kind end
      local function next() position = position + 1; return tokens[position - 1] end
      local function factor()
        local token = next()
        if token.kind ~= "(" then return token end
        local inner = expression()
        next()
        return inner
      end
      local function term()
        local node = factor()
        while peek() == "*" do node = {kind = next().kind, left = node, right = factor()} end
        return node
      end
      function expression()
        local node = term()
        while peek() == "+" or peek() == "-" do node = {kind = next().kind, left = node, right = term()} end
        return node
      end
      return expression()
    end
    local function evaluate(node, scope)
      if node.kind == "number" then return node.value end
      if node.kind == "name" then return scope[node.value] end
      local left, right = evaluate(node.left, scope), evaluate(node.right, scope)
      if node.kind == "+" then return left + right end
      if node.kind == "-" then return left - right end
      return math.fmod(left * right, 10007)
    end
    local rand, names, operators = seeded(7), {"x", "y"}, {"+", "-", "*"}
    local function formula(depth)
      if depth == 0 then return rand(2) == 0 and tostring(rand(1000)) or names[rand(2) + 1] end
      local text = formula(depth - 1) .. " " .. operators[rand(3) + 1] .. " " .. formula(depth - 1)
      return rand(2) == 0 and "(" .. text .. ")" or text
    end
    local total = 0
    for i = 0, 999 do
      local tree = parse(tokenize(formula(6)))
      for x = 0, 19 do total = total + evaluate(tree, {x = x, y = i}) end
    end
    return total`,

  js() {
    const isDigit = (c) => c >= '0' && c <= '9';
    function tokenize(text) {
      const tokens = [];
      let i = 0;
      while (i < text.length) {
        const c = text[i];
        if (isDigit(c)) {
          const start = i;
          while (i < text.length && isDigit(text[i])) i++;
          tokens.push({ kind: 'number', value: Number(text.slice(start, i)) });
          continue;
        }
        if ('+-*()'.includes(c)) tokens.push({ kind: c });
        else if (c !== ' ') tokens.push({ kind: 'name', value: c });
        i++;
      }
      tokens.push({ kind: 'end' });
      return tokens;
    }
    function parse(tokens) {
      let position = 0;
      const peek = () => tokens[position].kind;
      const next = () => tokens[position++];
      function factor() {
        const token = next();
        if (token.kind !== '(') return token;
        const inner = expression();
        next();
        return inner;
      }
      function term() {
        let node = factor();
        while (peek() === '*') node = { kind: next().kind, left: node, right: factor() };
        return node;
      }
      function expression() {
        let node = term();
        while (['+', '-'].includes(peek())) node = { kind: next().kind, left: node, right: term() };
        return node;
      }
      return expression();
    }
    function evaluate(node, scope) {
      if (node.kind === 'number') return node.value;
      if (node.kind === 'name') return scope[node.value];
      const left = evaluate(node.left, scope);
      const right = evaluate(node.right, scope);
      if (node.kind === '+') return left + right;
      return node.kind === '-' ? left - right : (left * right) % 10007;
    }
    const rand = seeded(7);
    function formula(depth) {
      if (depth === 0) return rand(2) === 0 ? String(rand(1000)) : 'xy'[rand(2)];
      const text = formula(depth - 1) + ' ' + '+-*'[rand(3)] + ' ' + formula(depth - 1);
      return rand(2) === 0 ? `(${text})` : text;
    }
    let total = 0;
    for (let i = 0; i < 1000; i++) {
      const tree = parse(tokenize(formula(6)));
      for (let x = 0; x < 20; x++) total += evaluate(tree, { x, y: i });
    }
    return total;
  },
};
