// The Mandelbrot set: float arithmetic in a small function.

export default {
  simia: `
    fn escape(cr, ci, limit) {
      let zr = 0.0
      let zi = 0.0
      for i in 0..limit {
        if zr * zr + zi * zi > 4.0 { return i }
        let t = zr * zr - zi * zi + cr
        zi = 2.0 * zr * zi + ci
        zr = t
      }
      limit
    }
    let size = 500
    let total = 0
    for y in 0..size {
      for x in 0..size { total += escape(3.0 * x / size - 2.0, 2.0 * y / size - 1.0, 200) }
    }
    total`,

  lua: `
    local function escape(cr, ci, limit)
      local zr, zi = 0.0, 0.0
      for i = 0, limit - 1 do
        if zr * zr + zi * zi > 4.0 then return i end
        zr, zi = zr * zr - zi * zi + cr, 2.0 * zr * zi + ci
      end
      return limit
    end
    local size, total = 500, 0
    for y = 0, size - 1 do
      for x = 0, size - 1 do total = total + escape(3.0 * x / size - 2.0, 2.0 * y / size - 1.0, 200) end
    end
    return total`,

  js() {
    function escape(cr, ci, limit) {
      let zr = 0;
      let zi = 0;
      for (let i = 0; i < limit; i++) {
        if (zr * zr + zi * zi > 4) return i;
        const t = zr * zr - zi * zi + cr;
        zi = 2 * zr * zi + ci;
        zr = t;
      }
      return limit;
    }
    const size = 500;
    let total = 0;
    for (let y = 0; y < size; y++) {
      for (let x = 0; x < size; x++) total += escape((3 * x) / size - 2, (2 * y) / size - 1, 200);
    }
    return total;
  },
};
