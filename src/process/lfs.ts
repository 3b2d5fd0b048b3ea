/** Throws if `text` is the stub that Git LFS leaves in the place of a file. */
export function refusePointer(name: string, text: string): void {
  if (/^version https:\/\/git-lfs\S+\s+(ext-.*\s+)*oid /.test(text)) {
    throw new Error(
      `${name} is a Git LFS pointer, not the file itself. Run \`git lfs pull\` before publishing, or take the file out of LFS.`,
    );
  }
}
