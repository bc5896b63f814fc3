// The build gives a style sheet's text as its default export.
declare module "*.css" {
  const css: string;
  export default css;
}
