// What the guess of an encoding knows about each language. The lists and patterns are model-written.

export interface Language {
  script: 'latin' | 'other-alphabet' | 'east-asian';
  /** The cost of assuming this language, against the commonest one of its encodings. */
  rarity: number;
  /** Its letters outside ASCII in lower case, commonest first. For East Asia, only the commonest characters. */
  letters: string;
  /** Matches, in lower-case text, each letter that stands where the language hardly ever has it. */
  misplaced?: RegExp;
}

const latin = (rarity: number, letters: string, misplaced?: RegExp): Language => ({
  script: 'latin',
  rarity,
  letters,
  misplaced,
});
const alphabet = (rarity: number, letters: string, misplaced?: RegExp): Language => ({
  ...latin(rarity, letters, misplaced),
  script: 'other-alphabet',
});
const eastAsian = (letters: string): Language => ({ script: 'east-asian', rarity: 0, letters });

// Every word is given with a space at each end.
const FRENCH = latin(
  0,
  'éèàêçôîâûùïëœü',
  /è(?![bcdfglmnqrstvz][elrhugcns ])|ê(?![tmclpnvq][ehrucèéaiots ])|(?<=[zjkwy])[êè]|(?<![ jlç])à|à(?! )|ç(?![aouâû])|(?<!o)ù|ù(?! )|û(?![tlrcm ])|î(?![tnlcm])|(?<=[aeio])â|â(?![tcglmpb]|ne)|(?<![aouéè])[ïë]|œ(?![uil])/g,
);
const GERMAN = latin(0, 'üäößé', /(?<![aeiouäöü])ß|(?<=[aiou])[äöü]|[äöü](?=[aoäöü])/g);
const SPANISH = latin(0, 'óíáéñúü', /(?<=a)á|á(?=[ae])|ñ(?![aeiouáéíóú])|(?<![aeiou ])ñ|(?<!g)ü/g);
const PORTUGUESE = latin(
  0.5,
  'ãçáéíóêúâõôà',
  /(?<=a)á|á(?=[ae])|ã(?![oe ]|s )|(?<!nh|[mç])ã(?= )|(?<= )[ãõç]|õ(?!e)|ç(?![aouãõáúóô])|â(?![nm][^aou ]|ma)|ê(?![nmx ]|s )|(?<![ ])à|à(?![ sq])/g,
);
const ITALIAN = latin(0.5, 'àèòùìé', /[àèòùìé](?! )|(?<=[kjwy])[àèòùì]|(?<=[iv])è|(?<=e)[òù]/g);
const CATALAN = latin(
  2.5,
  'àóèéòíçúïü',
  /[àèò](?=[aeo])|(?<=[aekjwyz])[àèò]|(?<= )è|è(?=[kijz])|ç(?![aouà ])|(?<![aeou])ï/g,
);
const DUTCH = latin(1.5, 'ëéïöü', /(?<![aeiou])[ëï]/g);
const SWEDISH = latin(0.5, 'äöåé', /(?<=[aiou])[åäö]|[åä](?=a)|[åäö](?=[iou])/g);
const FINNISH = latin(1, 'äö', /(?<=[aou]|[aou][^ ]{0,2}[ei])[äö]|[äö](?=[aou])/g);
const DANISH = latin(
  0.5,
  'øåæé',
  /(?<=[aio])[øåæ]|(?<=[eu])[åæ]|[øåæ](?=[aoui])|æ(?=[e ])|(?<![sdm ])ø(?= )|(?<=[ptb])ø(?=e)/g,
);
const ICELANDIC = latin(
  3.5,
  'ðáíóúþéýæö',
  /(?<![aeiouyáéíóúýæörgf])ð|(?<! )þ|þ(?![aeiouyáéíóúýæörjv])|(?<=[aeiou])[ýæá]|[ýæ](?=[aeou ])/g,
);
const ALBANIAN = latin(4, 'ëç');
const POLISH = latin(
  0,
  'łóęśążńćź',
  /(?<=[ aeouy])[ęą]|[ęą](?=[aeiouymnrj])|[ńćśź](?=[aeiouy])|(?<= )ń|(?<![aeiouyęąóśź ])[ćń]|ó(?=[aeiouy ])|ł(?=i)/g,
);
const CZECH = latin(
  0,
  'íáěéřýčžšůúňóťď',
  /(?<![bdfmnptv])ě|(?<=[ aeiou])[ůý]|[ůýě](?=[aeiou])|(?<=[lnm])ř|[řčšžňťď](?=y)|[ňťď](?=[eií])/g,
);
const SLOVAK = latin(1, 'áíéčýžšúľťňóôäďĺŕ', /(?<=[ aeiou])[ĺŕý]|[ĺŕý](?=[aeiou])|[ĺŕ](?= )|[ľňťď](?=[eiíy])/g);
const HUNGARIAN = latin(0, 'éáóöőíüúű');
const SOUTH_SLAVIC = latin(0.5, 'čšžćđ', /(?<![aeiourš ])[đć]|đ(?![aeiou])/g);
const ROMANIAN = latin(0.5, 'ăţşîâ', /(?<= )[ăâ]|(?<![ e])î|ţ(?![aeiouăâ ])|ă(?=[aoe])/g);
const TURKISH = latin(0, 'ıüşçğöâîə', /(?<![aeıioöuüâ])ğ|(?<=[aeiou])ı|ı(?=[aeiou])/g);
const LITHUANIAN = latin(0, 'ėšųžąįūčę', /č(?![iy ek])|[ąęų](?=[aeiou])/g);
const LATVIAN = latin(0, 'āēīšūņļžķģč', /[āēīū](?=[aeiou])/g);
const ESTONIAN = latin(1.5, 'äõüöšž', /(?<=[aou])[äöü]|õ(?= )|(?<=[aeiouz])õ/g);

const RUSSIAN = alphabet(
  0,
  'оаеинтрслвкмдпуяыгзбьчйхжшюцщэфёъ',
  /(?<= )[ыьъ]|(?<=[аеиоуыэюяьй])[ыьъ]|(?<![аеиоуыэюяё ])й|ъ(?![еёюя])/g,
);
const UKRAINIAN = alphabet(1, 'аоніирвтескулдмпязбьгчйхцїжшюєщфґ', /(?<=[ аеиоуіюяьй])ь|(?<![аеиоуіїєюяь ])[йї]/g);
const BULGARIAN = alphabet(1.5, 'аеиотнрсвлкдпмзяъубгчцжйшхщфюь', /ъ(?= )|ь(?!о)|(?<![аеиоуюя ])й/g);
const SERBIAN = alphabet(2, 'аиоенрстјвкудлмпзгбчшцћжњхљђфџќѓѕ');
const BELARUSIAN = alphabet(3, 'аніырскелтядвомупўзцгбьчэйхшжюёф', /(?<= )[ыь]|(?<![аеіоуыэюяё ])[йў]/g);
const GREEK = alphabet(0, 'αοιετνρσκπηλμυςάίέόγδήωύχθφβώξζψϊΐϋ', /ς(?! )|(?<![ \p{Script=Greek}])ς/gu);
const HEBREW = alphabet(0, 'יוהלראתמבנשדקעסחםפכגטןצזךףץ׳״', /[ךםןףץ](?! )|[כמנ](?= )/g);
const ARABIC = alphabet(0, 'اليمونرتبةدعسفكقهحجأشطصىخزإغضثذئءظآؤپچگکژ', /[ةى](?! )|(?<= )[ةىئؤ]/g);
const THAI = alphabet(
  0,
  'านรอกเงม่ยลวัีิ้ดทสตบะปคหแพขจุไูชื์โใำ็ศึถผซธณษญภฟฐฮฉฝ๊ฤฎฏฑฒๆฯ๋ฆฬฌ',
  /(?<=[ เแโใไ])[ะ-ฺ็-์]|[เแโใไ](?![ก-ฮ])/g,
);

const SIMPLIFIED_CHINESE = eastAsian(
  '的一是不了在人有我他这中大来上国个到说们为子和你地出道也时年得就那要下以生会自着去之过家学对可里后小么心多天而能好都然没日于起还发成事只作当想看文无开手十用主行方又如前所本见经头面公同三已老从动两长知民样现分将外但身些与高意进把法此实回二理美点月明其种声全工己话儿者向情部正名定女问力机给等几很业最间新什打便位因重被走电四第门相次东政海口使教西再平真听世气信北少关并内加化由却代军产入先山五太水万市眼体别处总才场师书比住员九笑性通目华报立马命张活难神数件安表原车白应路期叫死常提感金何更反合放做系计或司利受光王果亲界及今京务制解各任至清物台象记边共风战干接它许八特觉望直服毛林题建南度统色字请交爱让认算论百吃义科怎元社术结六功指思非流每青管夫连远资队跟带花快条院变联言权往展该领传近留红治决周保达办运武半候七必城父强步完革深区即求品士转量空甚众技轻程告江语英基派满式李息写呢识极令黄德收脸钱党倒未持取设始版双历越史商千片容研像找友孩站广改议形委早房音火际则首单据导影失拿网香似斯专石若兵弟谁校读志飞观争究包组造落视济喜离虽坐集编宝谈府拉黑且随格尽剑讲布杀微怕母调局根曾准团段终乐切级克精哪官示冷域省县镇村街号楼男姓址价额码类型称备注否陈刘杨赵吴孙朱州河湖银店费亚尔兰',
);
const TRADITIONAL_CHINESE = eastAsian(
  '的一是不了在人有我他這中大來上國個到說們為子和你地出道也時年得就要下以生會自之過家學對可裡後小心多天而能好都然日於起還發成事作當文無開手十用主行方如前所本見經頭面公同三老從動長知民現分將外身與高意進法實回二理美點月明其種全工者向情部正名定女問力機等業最間新位因重電四第門相次東政海口使教西平世氣信北少關內加化由代產入山五水萬市體別處總場師書比員九性通目華報立馬張數件安表原車白路期常金合系計司利光王果京務制各清物台臺記共接特服林題建南度統色字請交科元社結管資花院區品量程江語英基式李黃收設商站廣房單網香斯專校組集府拉格布局級克縣鎮村街號樓男姓址價額碼類型稱備註否陳劉楊吳州港銀店費亞爾蘭',
);
const JAPANESE = eastAsian(
  '日一国会人年大十二本中長出三同時政事自行社見月分議後前民生連五発間対上部東者党地合市業内相方四定今回新場金員九入選立開手米力学問高代明実円関決子動京全目表戦経通外最言氏現理調体化田当八六約主題下首意法不来作性的要用制治度務強気小七成期公持野協取都和統以機平総加山思家話世受区領多県続進正安設保改数記院女初北午指権心界支第産結百派点教報済書府活原先共得解名交資予川向際査勝面委告軍文反元重近千考判認画海参売利組知案道信策集在件団別物側任引使求所次水半品昨論計死官増係感特情投示変打男基私各始島直両朝革価式確村提運終挙果西勢減台広容必応演電歳住争談能無再位置企真流格有疑口過局少放税検藤町常校料沢裁状工建語球営空職証土与急止送援供可役構木割聞身費付施切由説転食比難防補車優夫研収断井何南石足違消境神番規術護展態導鮮備宅害配副算視条幹独警宮究育席輸訪楽起万着乗店述残想線率病農州武声質念待試族象銀域助労例衛然早張映限親額監環験追審商葉義伝働形景落欧担好退準賞訴辺造英被株頭技低毎医復仕去姿味負閣韓渡失移差衆個門写評課末守若脳極種美岡影命含福蔵量望松非撃佐核観察整段横融型白深字答夜製票況音申様財港識注呼渉達号阪郎鈴橋値',
);
const KOREAN = eastAsian(
  '이다의는에을하가고지한로기사리서대자도스시수정인아일어나구부전상주제국적라해보성장소동원화트공신경우용만과연비문유오무여계개위미치조세마관내중선회진드실생학요명민물방모안산분입현영재호강남북천광울김박최윤임은월년번품격량액업교통행식군읍면길층르니바프크타카파코레메네노디린란러루링베브키테토티페포피',
);

export const WESTERN = [
  ...[FRENCH, GERMAN, SPANISH, PORTUGUESE, ITALIAN, CATALAN, DUTCH],
  ...[SWEDISH, FINNISH, DANISH, ICELANDIC, ALBANIAN, { ...ESTONIAN, rarity: 4 }],
];
export const CENTRAL_EUROPEAN = [POLISH, CZECH, SLOVAK, HUNGARIAN, SOUTH_SLAVIC, ROMANIAN];
export const BALTIC = [LITHUANIAN, LATVIAN, ESTONIAN];
export const CYRILLIC = [RUSSIAN, UKRAINIAN, BULGARIAN, SERBIAN, BELARUSIAN];
export { ARABIC, GREEK, HEBREW, JAPANESE, KOREAN, SIMPLIFIED_CHINESE, THAI, TRADITIONAL_CHINESE, TURKISH };
