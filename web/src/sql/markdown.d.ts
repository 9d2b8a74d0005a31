/** The build puts the file's text in. */
declare module "*.md" {
  const text: string;
  export default text;
}
