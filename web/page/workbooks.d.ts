/** The build embeds an imported workbook in base64. */
declare module "*.xlsx" {
  const base64: string;
  export default base64;
}
