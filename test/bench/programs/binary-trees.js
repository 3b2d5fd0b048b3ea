// Builds and walks many trees of small records.

export default {
  simia: `
    fn tree(depth) {
      if depth == 0 { return {"left": nil, "right": nil} }
      {"left": tree(depth - 1), "right": tree(depth - 1)}
    }
    fn count(node) {
      if node.left == nil { 1 } else { 1 + count(node.left) + count(node.right) }
    }
    let kept = tree(14)
    let total = 0
    for depth in range(4, 15, 2) {
      for i in 0..pow(2, 17 - depth) { total += count(tree(depth)) }
    }
    total + count(kept)`,

  lua: `
    local function tree(depth)
      if depth == 0 then return {} end
      return {left = tree(depth - 1), right = tree(depth - 1)}
    end
    local function count(node)
      if node.left == nil then return 1 end
      return 1 + count(node.left) + count(node.right)
    end
    local kept, total = tree(14), 0
    for depth = 4, 14, 2 do
      for i = 1, 1 << (17 - depth) do total = total + count(tree(depth)) end
    end
    return total + count(kept)`,

  js() {
    function tree(depth) {
      if (depth === 0) return { left: null, right: null };
      return { left: tree(depth - 1), right: tree(depth - 1) };
    }
    const count = (node) => (node.left === null ? 1 : 1 + count(node.left) + count(node.right));
    const kept = tree(14);
    let total = 0;
    for (let depth = 4; depth < 15; depth += 2) {
      for (let i = 0; i < 2 ** (17 - depth); i++) total += count(tree(depth));
    }
    return total + count(kept);
  },
};
