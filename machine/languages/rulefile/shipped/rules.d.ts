/** The bundler brings a rule file in as its text. */
declare module '*.rules' {
  const text: string;
  export default text;
}
