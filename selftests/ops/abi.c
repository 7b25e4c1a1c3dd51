// SPDX-License-Identifier: GPL-2.0
/* What released programs rely on. Add lines; change none, but to let a size grow. */
#include <drm/bte_drm.h>
#include <linux/ltpanel.h>
#include <stddef.h>

#define sizeof_field(type, ...)	sizeof(((type *)0)->__VA_ARGS__)

#define VALUE(name, value)	_Static_assert((name) == (value), #name)
#define SIZE(type, size)	_Static_assert(sizeof(struct type) == (size), #type)
#define FIELD(type, offset, size, ...) \
	_Static_assert(offsetof(struct type, __VA_ARGS__) == (offset) && \
		       sizeof_field(struct type, __VA_ARGS__) == (size), #type "." #__VA_ARGS__)

/* drm/bte_drm.h */
VALUE(DRM_BTE_GET_INFO, 0);
VALUE(DRM_BTE_SURFACE_CREATE, 1);
VALUE(DRM_BTE_SUBMIT, 2);
VALUE(DRM_BTE_READ, 3);
VALUE(DRM_IOCTL_BTE_GET_INFO, 0x80986440);
VALUE(DRM_IOCTL_BTE_SURFACE_CREATE, 0xc0186441);
VALUE(DRM_IOCTL_BTE_SUBMIT, 0xc0206442);
VALUE(DRM_IOCTL_BTE_READ, 0x40286443);
VALUE(DRM_BTE_FONT_8859_1, 0);
VALUE(DRM_BTE_FONT_8859_2, 1);
VALUE(DRM_BTE_FONT_8859_3, 2);
VALUE(DRM_BTE_FONT_8859_4, 3);
VALUE(DRM_BTE_FONT_8859_5, 4);
VALUE(DRM_BTE_FONT_USER, 5);
VALUE(DRM_BTE_FONT_ASCII, 6);
VALUE(DRM_BTE_FONT_ASCII_BOLD, 7);
VALUE(DRM_BTE_FONT_ASCII_SANS, 8);
VALUE(DRM_BTE_FONT_ASCII_SERIF, 9);
VALUE(DRM_BTE_FONT_GB2312, 10);
VALUE(DRM_BTE_FONT_GB18030, 11);
VALUE(DRM_BTE_FONT_BIG5, 12);
VALUE(DRM_BTE_FONT_JIS0208, 13);
VALUE(DRM_BTE_FONT_UNICODE, 14);
VALUE(DRM_BTE_FONT_UNICODE_JP, 15);
VALUE(DRM_BTE_MAX_FONTS, 32);
VALUE(DRM_BTE_FONT_HEIGHT(16), 4);
VALUE(DRM_BTE_FONT_HEIGHT(32), 16);
VALUE(DRM_BTE_FEATURE_READ, 1);

SIZE(drm_bte_info, 152);
FIELD(drm_bte_info, 0, 16, chip);
FIELD(drm_bte_info, 16, 8, ops);
FIELD(drm_bte_info, 24, 8, features);
FIELD(drm_bte_info, 32, 32, formats);
FIELD(drm_bte_info, 64, 4, screen_width);
FIELD(drm_bte_info, 68, 4, screen_height);
FIELD(drm_bte_info, 72, 4, max_width);
FIELD(drm_bte_info, 76, 4, max_height);
FIELD(drm_bte_info, 80, 4, scanout_align);
FIELD(drm_bte_info, 84, 4, max_ops);
FIELD(drm_bte_info, 88, 4, max_bytes);
FIELD(drm_bte_info, 92, 4, max_queued_submits);
FIELD(drm_bte_info, 96, 4, max_queued_bytes);
FIELD(drm_bte_info, 100, 4, ram_size);
FIELD(drm_bte_info, 104, 4, ram_free);
FIELD(drm_bte_info, 108, 4, max_surfaces);
FIELD(drm_bte_info, 112, 4, flashes);
FIELD(drm_bte_info, 116, 4, pad);
FIELD(drm_bte_info, 120, 32, font_heights);

SIZE(drm_bte_surface_create, 24);
FIELD(drm_bte_surface_create, 0, 4, width);
FIELD(drm_bte_surface_create, 4, 4, height);
FIELD(drm_bte_surface_create, 8, 4, format);
FIELD(drm_bte_surface_create, 12, 4, flags);
FIELD(drm_bte_surface_create, 16, 4, handle);
FIELD(drm_bte_surface_create, 20, 4, pitch);

VALUE(DRM_BTE_OP_FILL, 1);
VALUE(DRM_BTE_OP_COPY, 2);
VALUE(DRM_BTE_OP_UPLOAD, 3);
VALUE(DRM_BTE_OP_COPY_KEYED, 4);
VALUE(DRM_BTE_OP_COMBINE, 5);
VALUE(DRM_BTE_OP_UPLOAD_ROP, 6);
VALUE(DRM_BTE_OP_UPLOAD_KEYED, 7);
VALUE(DRM_BTE_OP_UPLOAD_BLEND, 8);
VALUE(DRM_BTE_OP_PATTERN, 9);
VALUE(DRM_BTE_OP_PATTERN_KEYED, 10);
VALUE(DRM_BTE_OP_EXPAND, 11);
VALUE(DRM_BTE_OP_EXPAND_TRANSPARENT, 12);
VALUE(DRM_BTE_OP_EXPAND_SURFACE, 13);
VALUE(DRM_BTE_OP_EXPAND_SURFACE_TRANSPARENT, 14);
VALUE(DRM_BTE_OP_BLEND, 15);
VALUE(DRM_BTE_OP_BLEND_ARGB, 16);
VALUE(DRM_BTE_OP_BLEND_INDEXED, 17);
VALUE(DRM_BTE_OP_LINE, 18);
VALUE(DRM_BTE_OP_TRIANGLE, 19);
VALUE(DRM_BTE_OP_RECTANGLE, 20);
VALUE(DRM_BTE_OP_ROUNDED_RECTANGLE, 21);
VALUE(DRM_BTE_OP_ELLIPSE, 22);
VALUE(DRM_BTE_OP_ARC, 23);
VALUE(DRM_BTE_OP_TEXT, 24);
VALUE(DRM_BTE_OP_TEXT_CURSOR, 25);
VALUE(DRM_BTE_OP_LOAD_FLASH, 26);
VALUE(DRM_BTE_ROP_CLEAR, 0);
VALUE(DRM_BTE_ROP_NOT_SRC, 3);
VALUE(DRM_BTE_ROP_INVERT, 5);
VALUE(DRM_BTE_ROP_XOR, 6);
VALUE(DRM_BTE_ROP_AND, 8);
VALUE(DRM_BTE_ROP_COPY, 12);
VALUE(DRM_BTE_ROP_OR, 14);
VALUE(DRM_BTE_ROP_SET, 15);
VALUE(DRM_BTE_FLAG_FILLED, 0x1);
VALUE(DRM_BTE_FLAG_TRANSPARENT, 0x2);
VALUE(DRM_BTE_FLAG_ROTATED, 0x4);
VALUE(DRM_BTE_PALETTE_SIZE, 64);
VALUE(DRM_BTE_QUADRANT_TOP_LEFT, 0);
VALUE(DRM_BTE_QUADRANT_TOP_RIGHT, 1);
VALUE(DRM_BTE_QUADRANT_BOTTOM_LEFT, 2);
VALUE(DRM_BTE_QUADRANT_BOTTOM_RIGHT, 3);

SIZE(drm_bte_point, 8);
FIELD(drm_bte_point, 0, 4, x);
FIELD(drm_bte_point, 4, 4, y);

SIZE(drm_bte_text, 32);
FIELD(drm_bte_text, 0, 4, height);
FIELD(drm_bte_text, 4, 4, scale_x);
FIELD(drm_bte_text, 8, 4, scale_y);
FIELD(drm_bte_text, 12, 4, font);
FIELD(drm_bte_text, 16, 4, length);
FIELD(drm_bte_text, 20, 4, spacing);
FIELD(drm_bte_text, 24, 4, cursor_rows);
FIELD(drm_bte_text, 28, 4, blink_frames);

SIZE(drm_bte_op, 168);
FIELD(drm_bte_op, 0, 4, type);
FIELD(drm_bte_op, 4, 4, flags);
FIELD(drm_bte_op, 8, 4, dst);
FIELD(drm_bte_op, 12, 4, x);
FIELD(drm_bte_op, 16, 4, y);
FIELD(drm_bte_op, 20, 4, width);
FIELD(drm_bte_op, 24, 4, height);
FIELD(drm_bte_op, 28, 4, src);
FIELD(drm_bte_op, 32, 4, src_x);
FIELD(drm_bte_op, 36, 4, src_y);
FIELD(drm_bte_op, 40, 4, rop);
FIELD(drm_bte_op, 44, 4, color);
FIELD(drm_bte_op, 48, 8, data);
FIELD(drm_bte_op, 56, 4, pitch);
FIELD(drm_bte_op, 60, 4, background);
FIELD(drm_bte_op, 64, 4, key);
FIELD(drm_bte_op, 68, 4, alpha);
FIELD(drm_bte_op, 72, 4, src2);
FIELD(drm_bte_op, 76, 4, src2_x);
FIELD(drm_bte_op, 80, 4, src2_y);
FIELD(drm_bte_op, 84, 4, pattern_size);
FIELD(drm_bte_op, 88, 4, flash);
FIELD(drm_bte_op, 92, 4, flash_offset);
FIELD(drm_bte_op, 96, 24, points);
FIELD(drm_bte_op, 120, 4, radius_x);
FIELD(drm_bte_op, 124, 4, radius_y);
FIELD(drm_bte_op, 128, 4, quadrant);
FIELD(drm_bte_op, 132, 32, text);
FIELD(drm_bte_op, 164, 4, pad);

VALUE(DRM_BTE_REFUSED_NONE, 0);
VALUE(DRM_BTE_REFUSED_TYPE, 1);
VALUE(DRM_BTE_REFUSED_UNSUPPORTED, 2);
VALUE(DRM_BTE_REFUSED_FLAGS, 0x3);
VALUE(DRM_BTE_REFUSED_UNUSED, 4);
VALUE(DRM_BTE_REFUSED_HANDLE, 5);
VALUE(DRM_BTE_REFUSED_LOST, 6);
VALUE(DRM_BTE_REFUSED_BOUNDS, 7);
VALUE(DRM_BTE_REFUSED_FORMAT, 8);
VALUE(DRM_BTE_REFUSED_VALUE, 9);
VALUE(DRM_BTE_REFUSED_POINTER, 10);
VALUE(DRM_BTE_REFUSED_TOO_BIG, 11);
VALUE(DRM_BTE_REFUSED_QUEUE_FULL, 12);
VALUE(DRM_BTE_REFUSED_OVERLAP, 13);
VALUE(DRM_BTE_SUBMIT_FENCE_OUT, 1);
VALUE(DRM_BTE_INDEX_NONE, 0xffffffff);

SIZE(drm_bte_submit, 32);
FIELD(drm_bte_submit, 0, 8, ops);
FIELD(drm_bte_submit, 8, 4, op_count);
FIELD(drm_bte_submit, 12, 4, op_stride);
FIELD(drm_bte_submit, 16, 4, flags);
FIELD(drm_bte_submit, 20, 4, fence_fd);
FIELD(drm_bte_submit, 24, 4, refused_op);
FIELD(drm_bte_submit, 28, 4, refusal);

SIZE(drm_bte_read, 40);
FIELD(drm_bte_read, 0, 4, handle);
FIELD(drm_bte_read, 4, 4, flags);
FIELD(drm_bte_read, 8, 4, x);
FIELD(drm_bte_read, 12, 4, y);
FIELD(drm_bte_read, 16, 4, width);
FIELD(drm_bte_read, 20, 4, height);
FIELD(drm_bte_read, 24, 8, data);
FIELD(drm_bte_read, 32, 4, pitch);
FIELD(drm_bte_read, 36, 4, pad);

/* linux/ltpanel.h */
VALUE(LTPANEL_MAX_BODY, 247);
VALUE(LTPANEL_MAX_TIMEOUT_MS, 120000);
VALUE(LTPANEL_ALLOW_ERASE, 1);
VALUE(LTPANEL_STATUS_DONE, 0);
VALUE(LTPANEL_STATUS_BAD_PARAMETER, 0x1);
VALUE(LTPANEL_STATUS_NO_COMMAND, 0x2);
VALUE(LTPANEL_STATUS_BEYOND_TABLE, 0x3);
VALUE(LTPANEL_STATUS_BAD_CRC, 0x4);
VALUE(LTPANEL_STATUS_BAD_FLASH, 0x5);
VALUE(LTPANEL_STATUS_BAD_KEYPAD, 0x6);
VALUE(LTPANEL_STATUS_NOT_READY, 0x55);

SIZE(ltpanel_command, 512);
FIELD(ltpanel_command, 0, 4, flags);
FIELD(ltpanel_command, 4, 4, timeout_ms);
FIELD(ltpanel_command, 8, 2, request_length);
FIELD(ltpanel_command, 10, 2, reply_length);
FIELD(ltpanel_command, 12, 1, status);
FIELD(ltpanel_command, 13, 3, pad);
FIELD(ltpanel_command, 16, 248, request);
FIELD(ltpanel_command, 264, 248, reply);

VALUE(LTPANEL_IOC_COMMAND, 0xc200bd00);
VALUE(LTPANEL_EVENT_BUTTON, 1);
VALUE(LTPANEL_EVENT_AREA, 2);
VALUE(LTPANEL_EVENT_ICON, 3);
VALUE(LTPANEL_EVENT_PAGE, 4);
VALUE(LTPANEL_EVENT_SLIDER, 5);
VALUE(LTPANEL_EVENT_RING_SLIDER, 6);
VALUE(LTPANEL_EVENT_SWIPE, 7);
VALUE(LTPANEL_EVENT_KEYPAD_KEY, 8);
VALUE(LTPANEL_EVENT_KEYPAD_ENTRY, 9);
VALUE(LTPANEL_EVENT_KEYBOARD_ENTRY, 10);
VALUE(LTPANEL_EVENT_RESTART, 11);
VALUE(LTPANEL_EVENT_BUSY, 12);
VALUE(LTPANEL_EVENT_CUSTOM, 13);
VALUE(LTPANEL_EVENT_FLAG_INFERRED, 1);

SIZE(ltpanel_event, 272);
FIELD(ltpanel_event, 0, 8, time_ns);
FIELD(ltpanel_event, 8, 4, lost);
FIELD(ltpanel_event, 12, 1, type);
FIELD(ltpanel_event, 13, 1, flags);
FIELD(ltpanel_event, 14, 1, index);
FIELD(ltpanel_event, 15, 1, value);
FIELD(ltpanel_event, 16, 2, length);
FIELD(ltpanel_event, 18, 6, pad);
FIELD(ltpanel_event, 24, 248, data);
