import type { Actors } from './actors.js';

const TILL_ROLL = [
  'LAKESIDE STORES',
  '',
  'Bread and eggs     11.40',
  'Coffee             14.20',
  'Barbecue box       46.00',
  'Firewood           13.00',
  '',
  'TOTAL              84.60',
];

interface Trips {
  readonly nodes: { expenses: { nodes: { id: string }[] } }[];
}

/** One small page with these lines, which must be plain ASCII without brackets. */
function pdfOf(lines: readonly string[]): string {
  const text = `BT /F 10 Tf 14 TL 18 140 Td ${lines.map((line) => `(${line}) '`).join(' ')} ET`;
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Kids [3 0 R] /Count 1 >>',
    '<< /Type /Page /Parent 2 0 R /MediaBox [0 0 180 156] /Contents 4 0 R /Resources << /Font << /F 5 0 R >> >> >>',
    `<< /Length ${text.length} >>\nstream\n${text}\nendstream`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Courier >>',
  ];
  let body = '%PDF-1.4\n';
  let index = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, position) => {
    index += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${position + 1} 0 obj\n${object}\nendobj\n`;
  });
  return `${body}${index}trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${body.length}\n%%EOF\n`;
}

/** Gives the groceries of the trip a receipt and two comments, if they are still there. */
export async function seedReceipt({ ben, chloe }: Actors): Promise<void> {
  const trips = await ben.run<Trips>(`{
    myGroups(kind: EXPENSE, search: "Weekend at the lake") {
      nodes { ... on ExpenseGroup { expenses(search: "Groceries", first: 1) { nodes { id } } } }
    }
  }`);
  const expenseId = trips.nodes[0]?.expenses.nodes[0]?.id;
  if (!expenseId) return;
  await ben.run(
    'mutation ($expenseId: ID!, $base64: String!) { addAttachment(expenseId: $expenseId, fileName: "lakeside-stores.pdf", base64: $base64) { id } }',
    { expenseId, base64: btoa(pdfOf(TILL_ROLL)) },
  );
  const comment =
    'mutation ($expenseId: ID!, $text: String!) { addComment(expenseId: $expenseId, text: $text) { id } }';
  await chloe.run(comment, { expenseId, text: 'Is the firewood in this?' });
  await ben.run(comment, { expenseId, text: 'Yes, it is on the receipt.' });
}
