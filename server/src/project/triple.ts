// Infers a platform's `cfg` from its triple, for machines without rustc. What a triple does not settle stays open.
import type { CfgOptions } from '../expand/cfg';
import { isFile } from './disk';

/** Each key's values, or undefined when they are not known. */
type Facts = Record<string, readonly string[] | undefined>;

const ARCHITECTURES: readonly (readonly [spelling: RegExp, arch: string, bits: string, endian: string])[] = [
  [/^x86_64h?$/, 'x86_64', '64', 'little'],
  [/^i[3-6]86$/, 'x86', '32', 'little'],
  [/^(aarch64|arm64e)$/, 'aarch64', '64', 'little'],
  [/^(arm|armv.*|thumbv.*)$/, 'arm', '32', 'little'],
  [/^riscv32/, 'riscv32', '32', 'little'],
  [/^riscv64/, 'riscv64', '64', 'little'],
  [/^wasm32/, 'wasm32', '32', 'little'],
  [/^wasm64$/, 'wasm64', '64', 'little'],
  [/^powerpc$/, 'powerpc', '32', 'big'],
  [/^powerpc64$/, 'powerpc64', '64', 'big'],
  [/^powerpc64le$/, 'powerpc64', '64', 'little'],
  [/^s390x$/, 's390x', '64', 'big'],
  [/^loongarch64$/, 'loongarch64', '64', 'little'],
];

/** The first match wins. */
const SYSTEMS: readonly (readonly [spelling: RegExp, os: string, family: string | undefined])[] = [
  [/-android/, 'android', 'unix'],
  [/-linux/, 'linux', 'unix'],
  [/-darwin$/, 'macos', 'unix'],
  [/-ios/, 'ios', 'unix'],
  [/-windows/, 'windows', 'windows'],
  [/-freebsd$/, 'freebsd', 'unix'],
  [/-netbsd/, 'netbsd', 'unix'],
  [/-openbsd$/, 'openbsd', 'unix'],
  [/-illumos$/, 'illumos', 'unix'],
  [/-emscripten$/, 'emscripten', 'unix'],
  [/-wasi/, 'wasi', undefined],
  [/-uefi$/, 'uefi', undefined],
  [/-none/, 'none', undefined],
  [/-unknown-unknown$/, 'unknown', undefined],
];

/** Triples that have no ABI suffix, and atomics of every size up to 64 bits. */
const DESKTOP = /^(x86_64|i686|aarch64)-(unknown-linux-(gnu|musl)|apple-darwin|pc-windows-(msvc|gnu))$/;

export function cfgFromTriple(triple: string): CfgOptions {
  const facts = factsOf(triple);
  const enabled = new Set(['debug_assertions']);
  for (const [key, values] of Object.entries(facts)) {
    for (const value of values ?? []) enabled.add(`${key}="${value}"`);
  }
  for (const family of facts.target_family ?? []) if (family !== 'wasm') enabled.add(family);
  return {
    enabled,
    mayBeSet(key: string, value: string | undefined): boolean {
      if (key === 'unix' || key === 'windows') return !facts.target_family;
      if (key === 'target_has_atomic' && value === '128') return true;
      return (key === 'panic' || key.startsWith('target_')) && !facts[key];
    },
  };
}

function factsOf(triple: string): Facts {
  const parts = triple.split('-');
  const [, arch, bits, endian] = ARCHITECTURES.find(([spelling]) => spelling.test(parts[0])) ?? [];
  const [, os, family] = SYSTEMS.find(([spelling]) => spelling.test(triple)) ?? [];
  const one = (value: string | undefined): string[] | undefined => (value === undefined ? undefined : [value]);
  const isDesktop = DESKTOP.test(triple);
  const hasNoEnvironment = os === 'macos' || os === 'unknown';
  return {
    target_arch: one(arch),
    target_endian: one(endian),
    target_pointer_width: /x32$|ilp32$/.test(triple) ? undefined : one(bits),
    target_os: one(os),
    target_family: os
      ? [family, triple.startsWith('wasm') && 'wasm'].filter((name) => typeof name === 'string')
      : undefined,
    target_vendor: one(['unknown', 'pc', 'apple'].find((vendor) => vendor === parts[1])),
    target_env: one(hasNoEnvironment ? '' : /-(?:linux|windows)-(gnu|musl|msvc)/.exec(triple)?.[1]),
    target_abi: isDesktop ? [''] : undefined,
    target_has_atomic: isDesktop ? ['8', '16', '32', '64', 'ptr'] : undefined,
    panic: isDesktop ? ['unwind'] : undefined,
  };
}

const NODE_ARCHITECTURES: Readonly<Record<string, string>> = {
  x64: 'x86_64',
  ia32: 'i686',
  arm64: 'aarch64',
  arm: 'armv7',
  riscv64: 'riscv64gc',
  ppc64: 'powerpc64le',
  loong64: 'loongarch64',
};

/** The triple that rustup would install on this machine. */
export function likelyHostTriple(system: string = process.platform, architecture: string = process.arch): string {
  const arch = NODE_ARCHITECTURES[architecture] ?? architecture;
  if (system === 'darwin') return `${arch}-apple-darwin`;
  if (system === 'win32') return `${arch}-pc-windows-msvc`;
  if (system === 'android') return `${arch}-linux-android`;
  if (system !== 'linux') return `${arch}-unknown-${system === 'sunos' ? 'illumos' : system}`;
  return `${arch}-unknown-linux-${isFile('/etc/alpine-release') ? 'musl' : 'gnu'}${arch === 'armv7' ? 'eabihf' : ''}`;
}
