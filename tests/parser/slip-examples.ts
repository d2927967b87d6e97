import type { LintOptions } from '../../src';

export interface Example {
  text: string;
  /** What the unsafe fix gives. Without it, the file must stay as it is. */
  fixed?: string;
  /** What the first finding says. */
  says?: RegExp;
  options?: LintOptions;
}

/** A table with one faulty line in its middle, and the line that it should become. */
function tableOf(above: string, below: string) {
  return (line: string, fixed?: string, says?: RegExp): Example => ({
    text: `${above}${line}\n${below}`,
    fixed: fixed && `${above}${fixed}\n${below}`,
    says,
  });
}

const shops = tableOf(
  'id,town,owner,sales,note\n11,"Ely, UK",Ann Lee,20.50,\n12,"Metz, FR",Bo Ray,118.00,new\n13,"Linz, AT",Cy Fox,7.25,\n',
  '15,"Faro, PT",Di Moor,1041.10,\n16,"Gent, BE",Ed Lind,63.40,closed\n17,"Pisa, IT",Flo Park,9.99,\n',
);
const parts = tableOf('id,item,qty\n1,steel nut,40\n2,cap,5\n3,"peg, short",12\n', '5,brass hinge,7\n6,rope,31\n');
const plain = tableOf('id,item,qty\n1,steel nut,40\n2,cap,5\n3,oak peg,12\n', '5,brass hinge,7\n6,rope,31\n');
const tabs = tableOf('year\ttitle\tpages\n1998\tSalt Roads\t212\n2004\tMoths\t96\n', '2011\tThe Long Field\t340\n');
const same = (text: string): Example => ({ text });

const SHOP = '14,"Oulu, FI",Gus Rowe,88.20,';
const STAFF = 'Ann,cook,York,4\nFlo,vet,Bath,12\nEd,nurse,Ely,7\n'.repeat(2);
const jobs = tableOf('name,job,city\nAnn,cook,York\nFlo,vet,Bath\nEd,nurse,Ely\n', 'Di,vet,Hull\nJo,cook,Bath\n');
const staff = tableOf(`name,job,city,n\n${STAFF.repeat(8)}`, 'Di,vet,Hull,3\n');
const digits = tableOf('id,n,m\n1,4,7\n2,5,1\n', '4,8,3\n5,2,2\n');
const READINGS = '2,20.4,20.1\n3,20.2,20.3\n4,20.1,20.4\n5,20.3,20.2\n'.repeat(5);

export const EXAMPLES: Record<string, Example> = {
  'an omitted last field': shops('14,"Oulu, FI",Gus Rowe,88.20', SHOP, /ends before column "note"/),
  'a missing field': shops('14,"Oulu, FI",88.20,', '14,"Oulu, FI",,88.20,', /"owner" is missing/),
  'a lost delimiter': shops('14,"Oulu, FI",Gus Rowe88.20,', SHOP, /comma is missing between "Gus Rowe"/),
  'a delimiter lost after a quote': shops('14,"Oulu, FI"Gus Rowe,88.20,', SHOP, /comma is missing/),
  'a delimiter lost before a quote': shops('14"Oulu, FI",Gus Rowe,88.20,', SHOP, /comma is missing/),
  'a delimiter lost between two quotes': {
    text: '"a","b"\n"ash","1"\n"fir","7"\n"elm""4"\n"oak","9"\n',
    fixed: '"a","b"\n"ash","1"\n"fir","7"\n"elm","4"\n"oak","9"\n',
  },
  'a delimiter lost before a quote that nothing else explains': jobs('Bob"pilot",York', 'Bob,"pilot",York'),
  'a delimiter with no space after it in a value': parts('4,bolt,M8,9', '4,"bolt,M8",9'),
  'a lost closing quote above a blank line': parts('4,"bolt,9\n', '4,"bolt",9'),
  'a slip beside a value that does not fit': staff('Ann,cook;York,not known', 'Ann,cook,York,not known'),
  'a value that does not fit between two stray quotes': staff(
    'Ann,"cook,York,4\nFlo,vet,Bath,-\nEd,nurse",Ely,7',
    'Ann,"""cook",York,4\nFlo,vet,Bath,-\nEd,"nurse""",Ely,7',
  ),
  'a lost line break': parts('4,bolt,9,7,tin box,2', '4,bolt,9\n7,tin box,2', /second record/),
  'a name with a suffix': shops(
    '14,"Oulu, FI",Gus Rowe, Jr.,88.20,',
    '14,"Oulu, FI","Gus Rowe, Jr.",88.20,',
    /"owner"/,
  ),
  'a decimal comma': shops('14,"Oulu, FI",Gus Rowe,88,20,', '14,"Oulu, FI",Gus Rowe,"88,20",', /decimal comma/),
  'a thousands comma': shops('14,"Oulu, FI",Gus Rowe,1,088.20,', '14,"Oulu, FI",Gus Rowe,"1,088.20",', /thousands/),
  'a line break in a value': parts('4,iron\nbolt,9', '4,"iron\nbolt",9', /line break in column "item"/),
  'a value of three lines': parts('4,old\niron\nbolt,9', '4,"old\niron\nbolt",9'),
  'a blank line in a value': parts('4,iron\n\nbolt,9', '4,"iron\n\nbolt",9'),
  'a line break of another kind': {
    text: 'name,day\nEd\r\nLee,2024-05-01\nDi,2024-05-02\nDi,2024-05-03\nBob,2024-05-04\n',
    fixed: 'name,day\n"Ed\r\nLee",2024-05-01\nDi,2024-05-02\nDi,2024-05-03\nBob,2024-05-04\n',
  },
  'two halves of a record': {
    text: `name,job,city,n\n${STAFF}Bob,pilot,New\nYork,9\nDi,vet,Hull,3\n`,
    fixed: `name,job,city,n\n${STAFF}Bob,pilot,"New\nYork",9\nDi,vet,Hull,3\n`,
  },
  'a delimiter and quotes in a value': parts('4,bolt, the "big" one,9', '4,"bolt, the ""big"" one",9', /"item"/),
  'undoubled quotes': parts('4,"the "big" one",9', '4,"the ""big"" one",9', /not doubled/),
  'an undoubled empty string': parts('4,"{"a":"","b":"x"}",9', '4,"{""a"":"""",""b"":""x""}",9'),
  'quotes after backslashes': parts('4,"the \\"big\\" one",9', '4,"the ""big"" one",9', /escaped as/),
  'a lost opening quote': shops('14,Oulu, FI",Gus Rowe,88.20,', SHOP, /no opening quote/),
  'a lost closing quote': shops('14,"Oulu, FI,Gus Rowe,88.20,', SHOP, /never closed/),
  'a delimiter and a space at the end': parts('4,bolt,9, ', '4,bolt,9'),
  'a doubled delimiter': parts('4,,bolt,9', '4,bolt,9', /one too many/),
  'a line break after a delimiter': shops('14,"Oulu, FI",\nGus Rowe,88.20,', SHOP, /beside the value/),
  'a line break before a delimiter': shops('14,"Oulu, FI"\n,Gus Rowe,88.20,', SHOP),
  'a line break before a line with an enclosed delimiter': shops('14,\n"Oulu, FI",Gus Rowe,88.20,', SHOP),
  'a second closing quote': shops('14,"Oulu, FI"",Gus Rowe,88.20,', SHOP, /quote in column "town" is one too many/),
  'a second opening quote': shops('14,""Oulu, FI",Gus Rowe,88.20,', SHOP),
  'a quote added inside an enclosed value': {
    text: `id,town\n${'1,"Ely, UK"\n2,"Metz, FR"\n'.repeat(8)}3,"Oulu", FI"\n4,"Pisa, IT"\n`,
    fixed: `id,town\n${'1,"Ely, UK"\n2,"Metz, FR"\n'.repeat(8)}3,"Oulu, FI"\n4,"Pisa, IT"\n`,
  },
  'a value enclosed twice': shops('14,""Oulu, FI"",Gus Rowe,88.20,', SHOP, /twice/),
  'a mark after the closing quote': shops(`14,"Oulu, FI"',Gus Rowe,88.20,`, SHOP, /outside the quotes/),
  'a tab after the closing quote': shops('14,"Oulu, FI"\t,Gus Rowe,88.20,', SHOP, /tab/),
  'a semicolon for a comma': shops('14,"Oulu, FI",Gus Rowe;88.20,', SHOP, /semicolon stands for the comma/),
  'a whole line with semicolons': shops('14;"Oulu, FI";Gus Rowe;88.20;', SHOP),
  'spaces for tabs': tabs('2007  Old Harbour  154', '2007\tOld Harbour\t154', /spaces stands for the tab/),
  'a space for a comma': shops('14,"Oulu, FI",Gus Rowe 88.20,', SHOP, /space stands for the comma/),
  'two words before an omitted field': {
    text: 'name,city,note\nAnn,Ely,Paid\nBo,Bath,Late\nCy,New York\nDi,Hull,Sent\n',
  },
  'a point for a comma': parts('4,bolt.9', '4,bolt,9', /"\." stands for the comma/),
  'an apostrophe for a quote': shops(`14,'Oulu, FI",Gus Rowe,88.20,`, SHOP, /stands for a quote/),
  'curly quotes': shops('14,“Oulu, FI”,Gus Rowe,88.20,', SHOP),
  'a quote swapped with the delimiter before it': shops('14",Oulu, FI",Gus Rowe,88.20,', SHOP, /changed places/),
  'a quote swapped with the delimiter after it': shops('14,"Oulu, FI,"Gus Rowe,88.20,', SHOP),
  'an inch mark where nothing is enclosed': plain('4,saw 18",9', '4,"saw 18""",9'),
  'a closed last value with no line break': {
    text: 'id,text,note\n1,"Dry, cold.",\n2,"Wet, mild.",\n3,"Fog, still."',
    fixed: 'id,text,note\n1,"Dry, cold.",\n2,"Wet, mild.",\n3,"Fog, still.",\n',
  },
  'a slip that several records share': {
    text: `t,a,b\n${`1,20.3\n${READINGS}`.repeat(5)}`,
    fixed: `t,a,b\n${`1,20.3,\n${READINGS}`.repeat(5)}`,
  },
  'a column that encloses its values': {
    text: 'id,size\n1,"pipe 3"\n2,"big"\n3,small,red\n',
    fixed: 'id,size\n1,"pipe 3"\n2,"big"\n3,"small,red"\n',
  },
  'records between two stray quotes': {
    text: 'id,name\n1,ash\n2,"elm\n3,oak\n4,fir"\n5,yew\n6,box\n',
    fixed: 'id,name\n1,ash\n2,"""elm"\n3,oak\n4,"fir"""\n5,yew\n6,box\n',
  },
  'records between two ditto marks': {
    text: 'day,site,rain\n1,north,4\n2,",5\n3,",6\n4,south,7\n5,east,2\n',
    fixed: 'day,site,rain\n1,north,4\n2,"""",5\n3,"""",6\n4,south,7\n5,east,2\n',
  },
  'names that lost their quotes throughout': {
    text: `id,name,n\n${'1,Lee,4\n2,Fox,7\n'.repeat(30)}${'3,Ray, Bo,5\n4,Lind, Cy,2\n5,Lee,4\n'.repeat(6)}`,
    fixed: `id,name,n\n${'1,Lee,4\n2,Fox,7\n'.repeat(30)}${'3,"Ray, Bo",5\n4,"Lind, Cy",2\n5,Lee,4\n'.repeat(6)}`,
  },
  'a schema that decides': {
    text: 'id,a,b\n1,red,blue\n2,pink\n3,blue,red\n4,red,red\n',
    fixed: 'id,a,b\n1,red,blue\n2,,pink\n3,blue,red\n4,red,red\n',
    options: {
      schema: { fields: [{ name: 'id' }, { name: 'a', constraints: { enum: ['red', 'blue'] } }, { name: 'b' }] },
    },
  },

  'an inch mark, or a second closing quote': shops('14,"Oulu, Pier 48"",Gus Rowe,88.20,'),
  'a quote inside a word': parts('4,bo"lt,9'),
  'a quotation that is not closed': parts('4,"it says, "keep dry",9'),
  'a value that belongs to no column': { ...shops(`${SHOP}new,7731`), says: /belongs to no column/ },
  'a table inside a value': same('name,data\nsquares,"values\n1,1\n2,4\n3,9\n4,16\n5,25"\nnone,empty\nblank,missing\n'),
  'JSON inside a value': same('id,payload\n1,"[\n1,2\n3,4]"\n2,[]\n3,{}\n'),
  'the lines of a cell of a spreadsheet': same('id,name\r\n1,ash\r\n2,"elm\n3,oak"\r\n4,yew\r\n'),
  'a column of values of two lines': same(`id,name\n5,ash\n6,yew\n${'1,"elm\n3,oak"\n'.repeat(9)}`),
  'a sentence above a record': same('id,n,m\n1,4,7\n2,5,1\nA note, which says more\n4,8,3\n5,2,2\n'),
  'a word above a record': same('id,n,m\n1,4,7\n2,5,1\nNorth side\n4,8,3\n5,2,2\n'),
  'words on two lines in a column of numbers': parts('4,bolt,about\nnine'),
  'a digit lost from columns that are never empty': digits('3,6'),
  'two lines that may be one faulty record or two': jobs('Bob,pilot,"Ely\nCy,vet,Ely"x'),
  'a heading': shops('Northern shops'),
  'a plain last value with no line break': same('id,text,note\n1,dry and cold,\n2,wet and mild,\n3,fog and st'),
  'a value lost from one of two like columns': same(`t,a,b\n1,20.3\n${READINGS}`),
  'a note after the last record': same('id,note\n1,fine and dry\n2,dry as dust\n3,ok\nall measured twice\n'),
  'a value that is new to both columns that it may be in': same(`n,a,b\n${'1,,\n2,,\n'.repeat(20)}3,x-1\n`),
  'a quote inside a word in many records': {
    text: `id,code\n${'1,ab\n'.repeat(9)}${'2,a"b\n3,ab\n'.repeat(9)}`,
    fixed: `id,code\n${'1,ab\n'.repeat(9)}${'2,"a""b"\n3,ab\n'.repeat(9)}`,
  },
  'lists of words beside a column of numbers': same(
    'id,tags,n\n1,red,red,19\n2,blue,15\n3,red,46\n4,red,red,8\n5,sale,6\n6,blue,red,blue,37\n7,blue,sale,red,9\n8,red,red,sale,48\n9,blue,30\n10,sale,10\n11,red,28\n',
  ),
  'an address of two lines in every record': {
    text: `id,name,address,zip\n${'1,Li Wu,2 Mill Rd\nYork,53249\n2,Ann Lee,48 High St\nLeeds,80360\n'.repeat(3)}`,
    fixed: `id,name,address,zip\n${'1,Li Wu,"2 Mill Rd\nYork",53249\n2,Ann Lee,"48 High St\nLeeds",80360\n'.repeat(3)}`,
  },
  'a split value with no sound record to compare': same('day,seen,n\n3,Oct 17, 2022,19\n'),
  'a thousands comma in every record': { ...same('id,sum,note\n1,4,250,\n2,1,700,\n3,9,125,\n'), says: /"sum"/ },
  'a delimiter after a word and a number in every record': {
    text: 'id,item,qty\n1,ash,4,\n2,elm,7,\n3,oak,1,\n',
    fixed: 'id,item,qty\n1,ash,4\n2,elm,7\n3,oak,1\n',
  },
  'a column that was added, which makes a record as long as two': {
    ...same(`id,name\n1,ash\n2,elm\n${'3,oak,7\n4,fir,2\n5,yew,9\n'.repeat(3)}`),
    says: /column added/,
  },
  'a header that would have the right width with the line below it': same(
    'id,name\n7\n1,ash,4\n2,elm,5\n3,oak,6\n4,fir,1\n',
  ),
  'a date that runs into the next column': {
    ...same('n,day,code,qty\n1,2024-05-01A71,4\n2,2024-05-02B20,9\n3,2024-05-09C55,1\n'),
    says: /"day" and "code" run together/,
  },
  'two columns that run together': {
    ...same('n,code,day,qty\n1,A712024-05-01,4\n2,B202024-05-02,9\n3,C552024-05-09,1\n'),
    says: /"code" and "day" run together/,
  },
};
