import { byId, focusGrid, onClick, onFileChoice } from './dom';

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

/** Listens for files that are chosen or dropped, and for the example. */
export function listenForFiles(open: (files: File[]) => void): void {
  onFileChoice('choose', 'file', open);
  onClick('open', () => {
    focusGrid();
    byId('file').click();
  });
  onClick('example', () => open([new File([EXAMPLE.join('\r\n')], 'orders.csv')]));

  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dragging', type === 'dragover');
      if (type === 'drop' && event.dataTransfer.files.length > 0) open([...event.dataTransfer.files]);
    });
  }
}
