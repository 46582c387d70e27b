export interface Library {
  /** As `-l` takes it. */
  readonly name: string;
  /** As pkg-config takes it. */
  readonly module: string;
  readonly description: string;
  /** Programs compile against our headers and Fortran module. */
  readonly withHeaders: boolean;
}

interface Installation {
  readonly version: string;
  /** What the static library needs besides the C library. */
  readonly privateLibraries: readonly string[];
}

/** The paths are relative to the file, so the prefix can be moved. */
export function pkgConfig(library: Library, installation: Installation): string {
  const { version, privateLibraries } = installation;
  return `prefix=\${pcfiledir}/../..
libdir=\${prefix}/lib
includedir=\${prefix}/include

Name: ${library.module}
Description: ${library.description}
Version: ${version}
Cflags:${library.withHeaders ? ' -I${includedir}' : ''}
Libs: -L\${libdir} -Wl,-rpath,\${libdir} -l${library.name} -lm -pthread
Libs.private: ${privateLibraries.join(' ')}
`;
}
