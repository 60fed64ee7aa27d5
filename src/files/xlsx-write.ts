export interface XlsxCell {
  value: string | number | null;
  isBold?: boolean;
  /** How a number shows, in Excel's notation: `0.00E+00`. It keeps every digit. */
  format?: string;
  /** How many columns it covers. Those after the first must be there, and be empty. */
  span?: number;
}

export interface XlsxSheet {
  name: string;
  rows: XlsxCell[][];
  /** Of each column, in characters. */
  widths: number[];
}

/** A workbook. Text is stored as text, never as a formula; so is Infinity, which a spreadsheet has no number for. */
export async function toXlsx(sheets: readonly XlsxSheet[]): Promise<Uint8Array> {
  const { default: write } = await import('write-excel-file/node');
  const workbook = sheets.map(({ name, rows, widths }) => ({
    sheet: name,
    columns: widths.map((width) => ({ width })),
    data: rows.map((row) =>
      row.map(({ value, isBold, format, span }) => {
        if (value === null) return null;
        const style = { ...(isBold && { fontWeight: 'bold' as const }), columnSpan: span };
        if (Number.isFinite(value)) return { ...style, type: Number, value, format };
        return { ...style, type: String, value: storable(String(value)), format: '@' };
      }),
    ),
  }));
  return write(workbook).toBuffer();
}

/** The writer looks texts up in a plain object, so `constructor` would spoil the file. It drops the NUL afterwards. */
function storable(text: string): string {
  return text in Object.prototype ? `${text}\0` : text;
}
