export default [
  {
    name: 'shop/pairs',
    summary: 'Items are sold in pairs.',
    create: ({ report }) => ({
      row(row) {
        const qty = Number(row.get('qty'));
        if (qty % 2) report(row, 'qty', { message: `${qty} is odd.`, replaceWith: `${qty + 1}` });
      },
    }),
  },
];
