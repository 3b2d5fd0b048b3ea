/** A form's named fields, as a JSON object. A password is never a program's input. */
function formText(form: HTMLFormElement): string {
  const fields = new FormData(form);
  // A field may stand outside its form, and one named "elements" hides the form's own list.
  const root = form.getRootNode() as ParentNode;
  for (const password of root.querySelectorAll<HTMLInputElement>('input[type=password]'))
    if (password.form === form) fields.delete(password.name);
  return JSON.stringify(Object.fromEntries(fields));
}

/** What the element that `data-input` names gives a program to read. */
export function inputText(element: Element): string {
  if (element.localName === 'form') return formText(element as HTMLFormElement);
  const { type, checked, value = element.textContent } = element as HTMLInputElement;
  return /^(checkbox|radio)$/.test(type) && !checked ? '' : String(value);
}
