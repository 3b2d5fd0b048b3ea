// The Park-Miller generator. Its products stay below 2^53, so all three languages agree.
export const SEEDED = {
  simia: `
    fn seeded(seed) {
      fn(n) { seed = seed * 48271 % 2147483647; seed % n }
    }`,
  lua: `
    local function seeded(seed)
      return function(n) seed = seed * 48271 % 2147483647; return seed % n end
    end`,
};

export const seeded = (seed) => (n) => (seed = (seed * 48271) % 2147483647) % n;
