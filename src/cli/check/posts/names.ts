export const isHtml = (path: string): boolean => /\.html?$/i.test(path);

export const isPost = (path: string): boolean =>
  isHtml(path) || /\.(md|markdown|mdown|mkd|mdx)$/i.test(path);
