/* What the server is started with: its Node.js, its script, its environment and its cores. */
#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <sys/auxv.h>
#include <unistd.h>

#include "runtime.h"

static bool starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

const char *sf11_node(void) {
  const char *chosen = secure_getenv("SPARSE_F11_NODE");
  if (chosen && *chosen) return chosen;
  return access(NODE_AT_BUILD, X_OK) == 0 ? NODE_AT_BUILD : "node";
}

static char script_beside_library[PATH_MAX + sizeof SERVER_SCRIPT];
static cpu_set_t cores_at_start;

/* Runs before the program can change its folder, and in a static link before OpenMP binds it. */
__attribute__((constructor(101))) static void look_around(void) {
  const int callers_errno = errno;
  sched_getaffinity(0, sizeof cores_at_start, &cores_at_start);
  Dl_info library;
  char path[PATH_MAX];
  if (!getauxval(AT_SECURE) && dladdr(script_beside_library, &library) && library.dli_fname &&
      realpath(library.dli_fname, path) && starts_with(strrchr(path, '/'), "/libsparsef11")) {
    *strrchr(path, '/') = '\0';
    snprintf(script_beside_library, sizeof script_beside_library, "%s/%s", path, SERVER_SCRIPT);
  }
  errno = callers_errno;
}

/* A shared library finds the script wherever the prefix has moved. A static one cannot. */
const char *sf11_script(void) {
  if (access(script_beside_library, R_OK) == 0) return script_beside_library;
  return LIB_AT_BUILD "/" SERVER_SCRIPT;
}

/* The program's environment, less what would load other code into the server or open a port. */
char **sf11_server_environment(void) {
  size_t count = 0, kept = 0;
  while (environ && environ[count]) count++;
  char **list = calloc(count + 1, sizeof *list);
  for (size_t k = 0; list && k < count; k++) {
    const char *entry = environ[k];
    if (starts_with(entry, "NODE_") || starts_with(entry, "LD_PRELOAD=")) continue;
    list[kept++] = environ[k];
  }
  return list;
}

/* Null unless the program has an OpenMP runtime. */
#pragma GCC visibility push(default)
int omp_get_num_places(void) __attribute__((weak));
int omp_get_place_num_procs(int place) __attribute__((weak));
void omp_get_place_proc_ids(int place, int *ids) __attribute__((weak));
#pragma GCC visibility pop

static void add_openmp_places(cpu_set_t *cores) {
  if (!omp_get_num_places || !omp_get_place_num_procs || !omp_get_place_proc_ids) return;
  int ids[CPU_SETSIZE];
  for (int place = 0; place < omp_get_num_places(); place++) {
    const int count = omp_get_place_num_procs(place);
    if (count > CPU_SETSIZE) continue;
    omp_get_place_proc_ids(place, ids);
    for (int k = 0; k < count; k++) CPU_SET((size_t)ids[k], cores);
  }
}

/* A shared OpenMP runtime may bind this thread before look_around. Its places have the rest. */
bool sf11_unbound_cores(cpu_set_t *cores) {
  if (!getenv("OMP_PROC_BIND") && !getenv("OMP_PLACES") && !getenv("GOMP_CPU_AFFINITY") &&
      !getenv("KMP_AFFINITY")) {
    return false;
  }
  *cores = cores_at_start;
  add_openmp_places(cores);
  return CPU_COUNT(cores) > 0;
}
