// Runs in the pane's frame before office.js, which looks for its host in `window.external`.
Object.assign(window, { external: window.parent.sandbox.host.external });
