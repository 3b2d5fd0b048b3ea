// Five planets, as records of floats that are updated in place.

export default {
  simia: `
    fn body(x, y, z, vx, vy, vz, mass) {
      {"x": x, "y": y, "z": z, "vx": vx, "vy": vy, "vz": vz, "mass": mass}
    }
    fn advance(bodies, dt) {
      let n = len(bodies)
      for i in 0..n {
        for j in i + 1..n {
          let a = bodies[i]
          let b = bodies[j]
          let dx = a.x - b.x
          let dy = a.y - b.y
          let dz = a.z - b.z
          let d2 = dx * dx + dy * dy + dz * dz
          let mag = dt / (d2 * sqrt(d2))
          bodies[i].vx -= dx * b.mass * mag
          bodies[i].vy -= dy * b.mass * mag
          bodies[i].vz -= dz * b.mass * mag
          bodies[j].vx += dx * a.mass * mag
          bodies[j].vy += dy * a.mass * mag
          bodies[j].vz += dz * a.mass * mag
        }
      }
      for i, b in bodies {
        bodies[i].x += dt * b.vx
        bodies[i].y += dt * b.vy
        bodies[i].z += dt * b.vz
      }
      bodies
    }
    let bodies = [
      body(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 39.47),
      body(4.84, -1.16, -0.1, 0.6, 2.81, -0.02, 0.037),
      body(8.34, 4.12, -0.4, -1.01, 1.82, 0.008, 0.011),
      body(12.89, -15.11, -0.22, 1.08, 0.86, -0.01, 0.0017),
      body(15.37, -25.91, 0.17, 0.97, 0.59, -0.03, 0.002),
    ]
    for step in 0..200_000 { bodies = advance(bodies, 0.01) }
    floor(bodies[1].x * 1e6)`,

  lua: `
    local function body(x, y, z, vx, vy, vz, mass)
      return {x = x, y = y, z = z, vx = vx, vy = vy, vz = vz, mass = mass}
    end
    local function advance(bodies, dt)
      local n = #bodies
      for i = 1, n do
        for j = i + 1, n do
          local a, b = bodies[i], bodies[j]
          local dx, dy, dz = a.x - b.x, a.y - b.y, a.z - b.z
          local d2 = dx * dx + dy * dy + dz * dz
          local mag = dt / (d2 * math.sqrt(d2))
          a.vx = a.vx - dx * b.mass * mag
          a.vy = a.vy - dy * b.mass * mag
          a.vz = a.vz - dz * b.mass * mag
          b.vx = b.vx + dx * a.mass * mag
          b.vy = b.vy + dy * a.mass * mag
          b.vz = b.vz + dz * a.mass * mag
        end
      end
      for _, b in ipairs(bodies) do
        b.x = b.x + dt * b.vx
        b.y = b.y + dt * b.vy
        b.z = b.z + dt * b.vz
      end
    end
    local bodies = {
      body(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 39.47),
      body(4.84, -1.16, -0.1, 0.6, 2.81, -0.02, 0.037),
      body(8.34, 4.12, -0.4, -1.01, 1.82, 0.008, 0.011),
      body(12.89, -15.11, -0.22, 1.08, 0.86, -0.01, 0.0017),
      body(15.37, -25.91, 0.17, 0.97, 0.59, -0.03, 0.002),
    }
    for step = 1, 200000 do advance(bodies, 0.01) end
    return math.floor(bodies[2].x * 1e6)`,

  js() {
    const body = (x, y, z, vx, vy, vz, mass) => ({ x, y, z, vx, vy, vz, mass });
    function advance(bodies, dt) {
      const n = bodies.length;
      for (let i = 0; i < n; i++) {
        for (let j = i + 1; j < n; j++) {
          const a = bodies[i];
          const b = bodies[j];
          const dx = a.x - b.x;
          const dy = a.y - b.y;
          const dz = a.z - b.z;
          const d2 = dx * dx + dy * dy + dz * dz;
          const mag = dt / (d2 * Math.sqrt(d2));
          a.vx -= dx * b.mass * mag;
          a.vy -= dy * b.mass * mag;
          a.vz -= dz * b.mass * mag;
          b.vx += dx * a.mass * mag;
          b.vy += dy * a.mass * mag;
          b.vz += dz * a.mass * mag;
        }
      }
      for (const b of bodies) {
        b.x += dt * b.vx;
        b.y += dt * b.vy;
        b.z += dt * b.vz;
      }
    }
    const bodies = [
      body(0, 0, 0, 0, 0, 0, 39.47),
      body(4.84, -1.16, -0.1, 0.6, 2.81, -0.02, 0.037),
      body(8.34, 4.12, -0.4, -1.01, 1.82, 0.008, 0.011),
      body(12.89, -15.11, -0.22, 1.08, 0.86, -0.01, 0.0017),
      body(15.37, -25.91, 0.17, 0.97, 0.59, -0.03, 0.002),
    ];
    for (let step = 0; step < 200_000; step++) advance(bodies, 0.01);
    return Math.floor(bodies[1].x * 1e6);
  },
};
