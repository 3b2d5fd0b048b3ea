// Shortest paths in a random graph, with a binary heap.
import { SEEDED, seeded } from './seeded.js';

export default {
  simia: `${SEEDED.simia}
    fn heap_push(heap, item) {
      heap = push(heap, item)
      let i = len(heap) - 1
      for i > 0 {
        let parent = (i - 1) / 2
        if heap[parent].cost <= item.cost { break }
        heap[i] = heap[parent]
        i = parent
      }
      heap[i] = item
      heap
    }
    fn heap_pop(heap) {
      let item = last(heap)
      heap = slice(heap, 0, -1)
      if len(heap) == 0 { return heap }
      let i = 0
      for 2 * i + 1 < len(heap) {
        let child = 2 * i + 1
        if child + 1 < len(heap) && heap[child + 1].cost < heap[child].cost { child += 1 }
        if item.cost <= heap[child].cost { break }
        heap[i] = heap[child]
        i = child
      }
      heap[i] = item
      heap
    }
    fn shortest(graph, start) {
      let best = {}
      best[start] = 0
      let heap = [{"node": start, "cost": 0}]
      for len(heap) > 0 {
        let here = first(heap)
        heap = heap_pop(heap)
        if here.cost > best[here.node] { continue }
        for edge in graph[here.node] {
          let cost = here.cost + edge.weight
          if !(edge.to in best) || cost < best[edge.to] {
            best[edge.to] = cost
            heap = heap_push(heap, {"node": edge.to, "cost": cost})
          }
        }
      }
      best
    }
    let rand = seeded(11)
    let n = 5000
    let graph = repeat([[]], n)
    for from in 0..n {
      for i in 0..5 { graph[from] += [{"to": rand(n), "weight": 1 + rand(100)}] }
    }
    0..20 |> map(fn(start) { shortest(graph, start) |> values |> sum }) |> sum`,

  lua: `${SEEDED.lua}
    local function heap_push(heap, item)
      local i = #heap + 1
      while i > 1 do
        local parent = i // 2
        if heap[parent].cost <= item.cost then break end
        heap[i] = heap[parent]
        i = parent
      end
      heap[i] = item
    end
    local function heap_pop(heap)
      local top, item = heap[1], table.remove(heap)
      if #heap == 0 then return top end
      local i = 1
      while 2 * i <= #heap do
        local child = 2 * i
        if child < #heap and heap[child + 1].cost < heap[child].cost then child = child + 1 end
        if item.cost <= heap[child].cost then break end
        heap[i] = heap[child]
        i = child
      end
      heap[i] = item
      return top
    end
    local function shortest(graph, start)
      local best, heap = {[start] = 0}, {{node = start, cost = 0}}
      while #heap > 0 do
        local here = heap_pop(heap)
        if here.cost <= best[here.node] then
          for _, edge in ipairs(graph[here.node]) do
            local cost = here.cost + edge.weight
            if not best[edge.to] or cost < best[edge.to] then
              best[edge.to] = cost
              heap_push(heap, {node = edge.to, cost = cost})
            end
          end
        end
      end
      return best
    end
    local rand, n, graph, total = seeded(11), 5000, {}, 0
    for from = 1, n do
      graph[from] = {}
      for i = 1, 5 do graph[from][i] = {to = rand(n) + 1, weight = 1 + rand(100)} end
    end
    for start = 1, 20 do
      for _, cost in pairs(shortest(graph, start)) do total = total + cost end
    end
    return total`,

  js() {
    function heapPush(heap, item) {
      let i = heap.push(item) - 1;
      while (i > 0) {
        const parent = (i - 1) >> 1;
        if (heap[parent].cost <= item.cost) break;
        heap[i] = heap[parent];
        i = parent;
      }
      heap[i] = item;
    }
    function heapPop(heap) {
      const top = heap[0];
      const item = heap.pop();
      if (heap.length === 0) return top;
      let i = 0;
      while (2 * i + 1 < heap.length) {
        let child = 2 * i + 1;
        if (child + 1 < heap.length && heap[child + 1].cost < heap[child].cost) child++;
        if (item.cost <= heap[child].cost) break;
        heap[i] = heap[child];
        i = child;
      }
      heap[i] = item;
      return top;
    }
    function shortest(graph, start) {
      const best = new Map([[start, 0]]);
      const heap = [{ node: start, cost: 0 }];
      while (heap.length > 0) {
        const here = heapPop(heap);
        if (here.cost > best.get(here.node)) continue;
        for (const edge of graph[here.node]) {
          const cost = here.cost + edge.weight;
          if (!best.has(edge.to) || cost < best.get(edge.to)) {
            best.set(edge.to, cost);
            heapPush(heap, { node: edge.to, cost });
          }
        }
      }
      return best;
    }
    const rand = seeded(11);
    const n = 5000;
    const graph = Array.from({ length: n }, () => []);
    for (let from = 0; from < n; from++) {
      for (let i = 0; i < 5; i++) graph[from].push({ to: rand(n), weight: 1 + rand(100) });
    }
    let total = 0;
    for (let start = 0; start < 20; start++) {
      for (const cost of shortest(graph, start).values()) total += cost;
    }
    return total;
  },
};
