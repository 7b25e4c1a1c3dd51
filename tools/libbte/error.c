// SPDX-License-Identifier: MIT
/* Turns errnos and the driver's refusals into messages. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "private.h"

#define LOST "the surface is lost: destroy it, make another and draw it again"

static __thread char message[256];

static const char *const op_names[] = {
	[DRM_BTE_OP_FILL] = "fill",
	[DRM_BTE_OP_COPY] = "copy",
	[DRM_BTE_OP_UPLOAD] = "upload",
	[DRM_BTE_OP_COPY_KEYED] = "copy-keyed",
	[DRM_BTE_OP_COMBINE] = "combine",
	[DRM_BTE_OP_UPLOAD_ROP] = "upload-rop",
	[DRM_BTE_OP_UPLOAD_KEYED] = "upload-keyed",
	[DRM_BTE_OP_UPLOAD_BLEND] = "upload-blend",
	[DRM_BTE_OP_PATTERN] = "pattern",
	[DRM_BTE_OP_PATTERN_KEYED] = "pattern-keyed",
	[DRM_BTE_OP_EXPAND] = "expand",
	[DRM_BTE_OP_EXPAND_TRANSPARENT] = "expand-transparent",
	[DRM_BTE_OP_EXPAND_SURFACE] = "expand-surface",
	[DRM_BTE_OP_EXPAND_SURFACE_TRANSPARENT] = "expand-surface-transparent",
	[DRM_BTE_OP_BLEND] = "blend",
	[DRM_BTE_OP_BLEND_ARGB] = "blend-argb",
	[DRM_BTE_OP_BLEND_INDEXED] = "blend-indexed",
	[DRM_BTE_OP_LINE] = "line",
	[DRM_BTE_OP_TRIANGLE] = "triangle",
	[DRM_BTE_OP_RECTANGLE] = "rectangle",
	[DRM_BTE_OP_ROUNDED_RECTANGLE] = "rounded-rectangle",
	[DRM_BTE_OP_ELLIPSE] = "ellipse",
	[DRM_BTE_OP_ARC] = "arc",
	[DRM_BTE_OP_TEXT] = "text",
	[DRM_BTE_OP_TEXT_CURSOR] = "text-cursor",
	[DRM_BTE_OP_LOAD_FLASH] = "load-flash",
};

static const char *const refusals[] = {
	[DRM_BTE_REFUSED_TYPE] = "the driver does not know this op: update it",
	[DRM_BTE_REFUSED_UNSUPPORTED] = "this chip cannot do that",
	[DRM_BTE_REFUSED_FLAGS] = "the driver does not know a flag: update it",
	[DRM_BTE_REFUSED_UNUSED] = "the driver does not know a parameter: update it",
	[DRM_BTE_REFUSED_HANDLE] = "that is not a surface of this device",
	[DRM_BTE_REFUSED_LOST] = LOST,
	[DRM_BTE_REFUSED_BOUNDS] = "it does not stay inside its surface",
	[DRM_BTE_REFUSED_FORMAT] = "a surface's format does not suit the op",
	[DRM_BTE_REFUSED_VALUE] = "a value is out of range",
	[DRM_BTE_REFUSED_POINTER] = "its data cannot be read",
	[DRM_BTE_REFUSED_TOO_BIG] = "it is more than one submit can hold",
	[DRM_BTE_REFUSED_OVERLAP] = "a source partly covers the destination",
};

const char *bte_error(void)
{
	return message;
}

const char *bte_op_name(unsigned int type)
{
	return type < ARRAY_SIZE(op_names) ? op_names[type] : NULL;
}

int libbte_fail(int error, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	errno = error;
	return -error;
}

static const char *explain(int error)
{
	switch (error) {
	case ESTALE:
		return LOST;
	case ENODEV:
		return "the display has been unplugged, or its driver unbound";
	case EIO:
	case ETIMEDOUT:
		return "the chip or its bus failed: see the kernel log";
	default:
		return strerror(error);
	}
}

int libbte_fail_errno(int error, const char *what)
{
	return libbte_fail(error, "%s: %s", what, explain(error));
}

int libbte_fail_submit(int error, const struct drm_bte_submit *submit,
		       const struct drm_bte_op *ops)
{
	const char *cause = NULL;
	const struct drm_bte_op *op;

	if (submit->refusal < ARRAY_SIZE(refusals))
		cause = refusals[submit->refusal];
	if (!cause)
		return libbte_fail_errno(error, "cannot draw");
	if (submit->refused_op >= submit->op_count)
		return libbte_fail(error, "cannot draw: %s", cause);

	op = &ops[submit->refused_op];
	return libbte_fail(error, "%s of %ux%u at %u,%u (op %u of %u, none drawn): %s",
			   bte_op_name(op->type), op->width, op->height, op->x, op->y,
			   submit->refused_op + 1, submit->op_count, cause);
}
