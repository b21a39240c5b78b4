/** taskpane.html states the same policy, for a host that sends no header. docs/deployment.md gives the reasons. */
export const POLICY: string = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval' https://appsforoffice.microsoft.com https://ajax.aspnetcdn.com/ajax/3.5/MicrosoftAjax.js",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "worker-src 'self' blob:",
  "frame-src 'self' https://appsforoffice.microsoft.com",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** The same, less Microsoft's addresses. */
export const OFFLINE_POLICY: string = POLICY.replace(/ https:[^ ;]+/g, "");
