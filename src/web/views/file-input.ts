import { byId, onClick, onFileChoice } from './dom';

const EXAMPLE = [
  'id,city,item,qty,ordered',
  '1011,Basel,screws,500,2024-02-26',
  '1012,Ghent,clamps,8,2024-02-27',
  '1013,Malmo,chain,15,2024-02-28',
  '1014,Lyon,"hinges, brass",12,2024-02-29',
  '1015,Graz,pipe 3" wide,4,2024-03-01',
  '1016,Leeds,"washers,250,2024-03-01',
  '1017,Porto,bolts, nuts,60,2024-03-04',
  '1018,Turku, "rope",9,2024-03-05',
  '1019,Split,hooks,#REF!,2024-03-06',
  '1020,Brno,wire,30,2024-03-07',
  '',
];

/** Every way in which a file comes to the page: chosen, dropped, pasted, typed, or the example. */
export function listenForFiles(open: (file: File) => void): void {
  const textBox = byId<HTMLTextAreaElement>('text');
  onFileChoice('choose', 'file', open);
  onClick('open', () => byId('file').click());
  onClick('example', () => open(new File([EXAMPLE.join('\r\n')], 'orders.csv')));
  onClick('check-text', () => open(new File([textBox.value], 'pasted.csv')));
  onClick('show-text', () => {
    const typing = byId('typing');
    typing.hidden = !typing.hidden;
    byId('show-text').ariaExpanded = String(!typing.hidden);
    textBox.focus();
  });

  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dragging', type === 'dragover');
      const [file] = event.dataTransfer.files;
      if (type === 'drop' && file && !document.querySelector('dialog[open]')) open(file);
    });
  }

  document.addEventListener('paste', ({ clipboardData, target }) => {
    const isForControl = target instanceof HTMLTextAreaElement || target instanceof HTMLInputElement;
    if (isForControl || (document.activeElement !== document.body && byId('start').hidden)) return;
    // A spreadsheet puts a picture of the cells on the clipboard too, beside their text.
    const copied = [...(clipboardData?.files ?? [])].find(({ type }) => !type.startsWith('image/'));
    const text = clipboardData?.getData('text/plain');
    if (copied ?? text) open(copied ?? new File([text ?? ''], 'pasted.csv'));
  });
}
