/** The compiled engine, and the worker's script. Each is fetched once, and serves every worker. */

export class Engine {
  readonly script: string;
  module: WebAssembly.Module;
  #readers: Promise<void> | undefined;

  private constructor(module: WebAssembly.Module, script: string) {
    this.module = module;
    this.script = script;
  }

  static async load(): Promise<Engine> {
    const [module, script] = await Promise.all([compile("engine.wasm"), download("worker.js")]);
    return new Engine(module, URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  }

  /** Changes to the engine that can read map files, which is nearly twice the size. A failure may be tried again. */
  async addReaders(): Promise<void> {
    this.#readers ??= compile("engine-with-readers.wasm").then((module) => {
      this.module = module;
    });
    try {
      await this.#readers;
    } catch (error) {
      this.#readers = undefined;
      throw error;
    }
  }
}

async function compile(name: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await download(name));
}

async function download(name: string): Promise<ArrayBuffer> {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`${name}: the server answers ${response.status}`);
  return response.arrayBuffer();
}
