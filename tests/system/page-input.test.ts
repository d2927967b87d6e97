import type { Locator } from 'playwright-core';
import { bytes, repeatRows } from '../support/library';
import { cell, choose, download, group, headline, hold, keys, page, press, shows, type, usePage } from './page-driver';

usePage();

const PEOPLE = 'id,name,firm\n1,Bo,Oak\n2,Cy,Elm\n3,Di,Fir\n4,Ed,Yew\n';
const PIPES = 'id,item,qty\n1,cap,4\n2,3" pipe,5\n3,nut,6\n4,4" pipe,7\n5,tin,8\n';
const FIRST_FIXED = PIPES.replace('3" pipe', '"3"" pipe"');

async function open(text: string | Buffer): Promise<void> {
  await choose('a.csv', text);
  await shows('#headline', /valid/i);
}

const fixedText = async () => (await download('fixed')).text;

async function centreOf(target: Locator) {
  let box;
  // The grid may be drawn anew between finding a cell and measuring it.
  while (!(box = await target.boundingBox()));
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** A single click with a given time in seconds, so that the speed of the computer does not matter. */
async function clickAt(place: { x: number; y: number }, timestamp: number): Promise<void> {
  const input = await page.context().newCDPSession(page);
  for (const type of ['mousePressed', 'mouseReleased'] as const)
    await input.send('Input.dispatchMouseEvent', { ...place, type, timestamp, button: 'left', clickCount: 1 });
}

async function clickSlowlyTwice(name: string, between: () => Promise<unknown>): Promise<void> {
  const place = await centreOf(page.getByRole('button', { name, exact: true }).first());
  const start = Date.now() / 1000;
  for (const timestamp of [start, start + 0.7]) {
    await clickAt(place, timestamp);
    await between();
  }
}

describe('after a button', () => {
  test.each(['Enter', 'Space'])('%s edits the cell, and does not delete another row', async (key) => {
    await open(PEOPLE);
    await cell(2, 2).click();
    await press('Delete row');
    await keys(key);
    await shows('#editor-title', 'Row 2, column name');
    expect(await page.inputValue('#editor-text')).toBe('Cy');
    await keys('Enter');
    expect(await fixedText()).toBe(PEOPLE.replace('1,Bo,Oak\n', ''));
  });

  test('Enter does not accept or undo a second time, and does not mend the cell that it opens', async () => {
    await open(PIPES);
    await press('Accept fix');
    await keys('Enter', 'Enter');
    expect(await fixedText()).toBe(FIRST_FIXED);
    await press('Accept fix');
    await press('Undo');
    await keys('Enter', 'Enter');
    expect(await fixedText()).toBe(FIRST_FIXED);
  });

  test('a slow double click deletes one row, and accepts one fix', async () => {
    await open(PIPES);
    await cell(6, 1).click();
    await clickSlowlyTwice('Delete row', () => shows('#reading', '4 rows'));
    await clickSlowlyTwice('Accept fix', () => shows('.finding:only-child', 'Accept fix'));
    expect(await fixedText()).toBe(FIRST_FIXED.replace('5,tin,8\n', ''));
  });

  test('a quick click on another row and on the same button is no double click', async () => {
    await open(PEOPLE);
    const [button, ...rows] = [page.locator('#delete-rows'), cell(5, 1), cell(4, 1)];
    const timestamp = Date.now() / 1000;
    for (const row of rows) for (const target of [row, button]) await clickAt(await centreOf(target), timestamp);
    expect(await fixedText()).toBe('id,name,firm\n1,Bo,Oak\n2,Cy,Elm\n');
  });
});

describe('keys', () => {
  test('Tab and Enter save and move on, and what is typed during a save is kept', async () => {
    await open(PEOPLE);
    await cell(2, 2).click();
    const release = await hold('writeText');
    await type('Ann Lee');
    await keys('Tab');
    await type('Acme Ltx');
    await keys('Backspace', 'd', 'Enter', 'J', 'o', 'ArrowDown', 'F2', 'Home', 'A', 'Shift+End', 'l', 'Enter');
    await release();
    expect(await fixedText()).toBe('id,name,firm\n1,Ann Lee,Acme Ltd\n2,Jo,Elm\n3,Al,Fir\n4,Ed,Yew\n');
  });

  test('a composed character can start a value, also during a save', async () => {
    await open(PEOPLE);
    const release = await hold('writeText');
    await keys('ArrowDown', 'ArrowRight');
    await type('Éva');
    await keys('Tab');
    await type('École\n');
    await release();
    expect(await fixedText()).toBe(PEOPLE.replace('Bo,Oak', 'Éva,École'));
  });

  test('typing on below the last row does not overwrite it', async () => {
    await open(PEOPLE);
    await keys('Control+End', 'A', 'Enter', 'B', 'Tab', 'C', 'Enter');
    await shows('#problem', 'No cell is selected');
    await keys('Control+Delete');
    expect(await fixedText()).toBe(PEOPLE.replace('Yew', 'A'));
  });

  test('a click elsewhere saves what is being typed', async () => {
    await open(PEOPLE);
    await cell(5, 2).click();
    await type('Al');
    await cell(2, 3).click();
    await type('Ash');
    expect(await fixedText()).toBe(PEOPLE.replace('Ed', 'Al').replace('Oak', 'Ash'));
  });

  test('if a save fails, the keys that waited for it are named and not entered', async () => {
    await open(bytes('id;name;town\n1;Bäckerei Müller;Köln\n2;Größe;Bonn\n'));
    await cell(3, 2).click();
    const release = await hold('writeText');
    await type('Paweł');
    await keys('Tab');
    await type('Ulm\n');
    await release();
    await shows('#problem', 'was not entered: "Ulm"');
    expect(await page.inputValue('#editor-text')).toBe('Paweł');
    await keys('Control+Enter');
    expect(await fixedText()).toBe('id;name;town\n1;Bäckerei Müller;Köln\n2;Paweł;Bonn\n');
  });

  test("Enter on a finding's place puts the keyboard in its cell", async () => {
    await open(PIPES);
    await page.getByRole('button', { name: 'row 5, column item' }).press('Enter');
    await type('rod\n');
    expect(await fixedText()).toBe(PIPES.replace('4" pipe', 'rod'));
  });

  test('F8 and Shift+F8 go from finding to finding, and Ctrl+Enter accepts the fix', async () => {
    await open(PIPES);
    await keys('F8', 'F8');
    await shows('.revealed', 'row 5');
    await keys('Shift+F8', 'Control+Enter', 'F8');
    await headline('1 error');
    await shows('#current-cell', '4" pipe');
    expect(await fixedText()).toBe(FIRST_FIXED);
  });

  test('undo and redo scroll to what they change', async () => {
    await open(`id,name\n${repeatRows(400, (index) => `${index},ash\n`)}`);
    await page.fill('#go-to-row', '300');
    await keys('Enter', 'ArrowRight', 'x', 'Enter', 'Control+Home', 'Control+z');
    await shows('#note', 'Undone');
    await shows('[data-row="300"] #current-cell', 'ash');
    await keys('Control+Home', 'Control+y');
    await shows('[data-row="300"] #current-cell', 'x');
  });
});

describe('while a change is being made', () => {
  test('undo takes back that change, and not the one before it', async () => {
    await open(PIPES);
    await type('no\n');
    await shows('#change-count', '1 change');
    const release = await hold('fix');
    await page.click('#fix-safe');
    await press('Undo');
    await release();
    expect(await fixedText()).toBe(PIPES.replace('id', 'no'));
    await press('Redo');
    await headline('Valid CSV');
  });

  test('the download waits for it', async () => {
    await open(PIPES);
    const release = await hold('fix');
    await page.click('#fix-safe');
    await page.click('#download');
    expect(await page.isVisible('#downloads')).toBe(false);
    await release();
    await shows('#download-fixed', /your 1 change[^]*It is valid CSV/);
  });

  test('Stop gives it up, together with what waited for it', async () => {
    await open(PIPES);
    await type('no\n');
    await shows('#change-count', '1 change');
    await hold('fix');
    await page.click('#fix-safe');
    await press('Undo');
    await press('Stop');
    expect(await fixedText()).toBe(PIPES.replace('id', 'no'));
  });

  test('a click on a finding of the version before accepts the fix of that finding', async () => {
    await open(PIPES);
    await shows('.after', '"4"" pipe"');
    const release = await hold('fix');
    for (const accept of await page.getByText('Accept fix').all()) await accept.click();
    await release();
    expect(await fixedText()).toBe(FIRST_FIXED.replace('4" pipe', '"4"" pipe"'));
  });

  test('a click reaches the row that was under the pointer, or if that is gone, no row', async () => {
    await open(PEOPLE);
    await cell(2, 1).click();
    const release = await hold('deleteRows');
    await press('Delete row');
    await cell(4, 1).click();
    await press('Delete row');
    await cell(2, 1).click();
    await release();
    await shows('#problem', 'The rows were changing');
    await keys('Control+Delete');
    expect(await fixedText()).toBe('id,name,firm\n2,Cy,Elm\n4,Ed,Yew\n');
  });

  test('keys do not reach another row after a fix that moves the rows', async () => {
    await open(PEOPLE.replace('Oak\n', 'Oak\n\n').replace('Fir\n', 'Fir\n\n'));
    await cell(4, 2).click();
    const release = await hold('fix');
    await group('blank-line')
      .getByText(/^Accept 2/)
      .click();
    await type('Al\n');
    await release();
    await shows('#problem', 'was not entered: "Al"');
    expect(await fixedText()).toBe(PEOPLE);
  });
});
