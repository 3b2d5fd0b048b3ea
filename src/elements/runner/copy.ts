/** Copies text on a page without the Clipboard API, such as one served over plain HTTP. */
export function copyByCommand(text: string): void {
  const listener = (event: ClipboardEvent): void => {
    event.clipboardData!.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', listener);
  document.execCommand('copy');
  document.removeEventListener('copy', listener);
}
