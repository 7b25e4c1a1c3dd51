// SPDX-License-Identifier: GPL-2.0
/* Writing files. */
#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "btectl.h"

static bool fill_and_close(FILE *file, bool (*fill)(void *data, FILE *file), void *data)
{
	bool written = fill(data, file);

	return !fclose(file) && written;
}

/* Through a second file, so that a failure leaves an earlier one as it was. */
static void replace_file(const char *path, bool (*fill)(void *data, FILE *file), void *data)
{
	struct stat old;
	char *draft;
	FILE *file;
	int error;

	if (asprintf(&draft, "%s.%d~", path, getpid()) < 0)
		err(EXIT_FAILURE, "cannot write %s", path);
	file = fopen(draft, "wbx");
	if (!file)
		err(EXIT_FAILURE, "cannot write %s", path);
	/* A screen may show secrets. File systems without modes refuse, which is no matter. */
	if (!stat(path, &old))
		fchmod(fileno(file), old.st_mode & ACCESSPERMS);
	if (!fill_and_close(file, fill, data) || rename(draft, path)) {
		error = errno;
		unlink(draft);
		errno = error;
		err(EXIT_FAILURE, "cannot write %s", path);
	}
	free(draft);
}

void file_write(const char *path, bool (*fill)(void *data, FILE *file), void *data)
{
	struct stat status;
	FILE *file;

	if (lstat(path, &status) || S_ISREG(status.st_mode)) {
		replace_file(path, fill, data);
		return;
	}
	file = fopen(path, "wb");
	if (!file || !fill_and_close(file, fill, data))
		err(EXIT_FAILURE, "cannot write %s", path);
}
