#include "controllers/engkit/ls-engkit-block.h"

#include "model/ls-palette.h"

typedef enum
{
  FIELD_ADDRESS = 0,
  FIELD_END = 2,
  FIELD_FACTORS = 4,
  FIELD_TARGETS = 6,
  FIELD_LIGHT = 14,

  FIELD_SECOND_START = 2,
  FIELD_LEVEL = 4,
  FIELD_SIGNATURE = 14,
  FIELD_FLAGS = 15,
} Field;

#define N_TARGETS 4
#define SIGNATURE 0x4c
#define FLAG_MIRRORED 0x01
#define FLAG_BICOLOR 0x02

/* In both cycles of a code. */
#define ALWAYS_SET 0x0303
#define RED_AND_GREEN 0xf0f0
#define GREEN_AND_BLUE 0x3c3c

/* In the order of the block. */
static LsAddress *
get_target (const LsController *controller, LsEntry *entry, guint index)
{
  LsAddress *const rocker[N_TARGETS] = { entry->top, entry->press, entry->bottom, entry->timer };
  LsAddress *const pair[N_TARGETS] = { entry->press, entry->press + 1, entry->timer,
                                       entry->timer + 1 };

  return ls_controller_has_contact (controller, 0, LS_CONTACT_TOP) ? rocker[index] : pair[index];
}

gboolean
ls_engkit_block_read (LsMemory *memory, LsAddress address, LsEntry *entry)
{
  const LsController *controller = ls_memory_get_controller (memory);
  guint8 block[LS_ENGKIT_BLOCK_SIZE];

  *entry = (LsEntry){ 0 };
  ls_memory_read (memory, LS_REGION_ATTRIBUTES, address, block, sizeof block, LS_ENGKIT_ERASED);
  if (address > controller->max_address || ls_byte_read_word (block + FIELD_ADDRESS) != address)
    return FALSE;

  entry->has_attribute = TRUE;
  entry->loop_end = ls_byte_read_word (block + FIELD_END);
  memcpy (entry->factors, block + FIELD_FACTORS, sizeof entry->factors);
  for (guint i = 0; i < N_TARGETS; i++)
    *get_target (controller, entry, i) = ls_byte_read_word (block + FIELD_TARGETS + (gsize) 2 * i);
  entry->has_light = controller->n_colors > 0;
  if (entry->has_light)
    entry->light = ls_byte_read_word (block + FIELD_LIGHT) | ALWAYS_SET;
  return TRUE;
}

/* One byte stands for both cycles. */
static LsLightCode
complete (LsLightCode code)
{
  return code > G_MAXUINT8 ? code : code << 8 | code;
}

GBytes *
ls_engkit_block_pack (const LsController *controller, LsAddress address, const LsEntry *entry)
{
  guint8 block[LS_ENGKIT_BLOCK_SIZE] = { 0 };
  LsEntry fields = *entry;

  ls_byte_write_word (block + FIELD_ADDRESS, address);
  ls_byte_write_word (block + FIELD_END,
                      entry->loop_end != LS_ADDRESS_NONE ? entry->loop_end : address);
  memcpy (block + FIELD_FACTORS, entry->factors, sizeof entry->factors);
  for (guint i = 0; i < N_TARGETS; i++)
    ls_byte_write_word (block + FIELD_TARGETS + (gsize) 2 * i,
                        *get_target (controller, &fields, i));
  if (controller->n_colors > 0)
    ls_byte_write_word (block + FIELD_LIGHT,
                        entry->has_light ? complete (entry->light) | ALWAYS_SET : G_MAXUINT16);
  return g_bytes_new (block, sizeof block);
}

LsAddress
ls_engkit_block_get_end (LsMemory *memory, LsAddress address, const LsEntry *entry)
{
  gboolean loops = entry->factors[0] != 0 && entry->loop_end > address
                   && entry->loop_end <= ls_memory_get_controller (memory)->max_address;

  return loops ? entry->loop_end : address;
}

LsAddress *
ls_engkit_block_get_targets (LsEntry *entry, LsTrigger trigger)
{
  switch (trigger)
    {
    case LS_TRIGGER_PRESS:
      return entry->press;
    case LS_TRIGGER_TIMER:
      return entry->timer;
    case LS_TRIGGER_TOP:
      return entry->top;
    case LS_TRIGGER_BOTTOM:
      return entry->bottom;
    default:
      return NULL;
    }
}

LsEngkitSetup
ls_engkit_block_read_setup (LsMemory *memory)
{
  const LsEngkitModel *model = ls_engkit_get_model (ls_memory_get_controller (memory));
  guint8 block[LS_ENGKIT_BLOCK_SIZE];

  ls_memory_read (memory, LS_REGION_SETUP, LS_ENGKIT_SETUP, block, sizeof block, LS_ENGKIT_ERASED);

  LsAddress start = ls_byte_read_word (block + FIELD_SECOND_START);
  guint8 flags = block[FIELD_SIGNATURE] == SIGNATURE ? block[FIELD_FLAGS] : 0;
  if (ls_byte_read_word (block + FIELD_ADDRESS) != LS_ENGKIT_SETUP || start == LS_ADDRESS_NONE
      || start > model->controller->max_address || block[FIELD_LEVEL] > model->max_level)
    return (LsEngkitSetup){ LS_ENGKIT_FIRST_START + 1, model->usual_level };
  return (LsEngkitSetup){
    .second_start = start,
    .level = block[FIELD_LEVEL],
    .is_mirrored = model->id == LS_ENGKIT_6 && (flags & FLAG_MIRRORED) != 0,
    .is_bicolor = model->id == LS_ENGKIT_5 && (flags & FLAG_BICOLOR) != 0,
  };
}

GBytes *
ls_engkit_block_pack_setup (LsEngkitSetup setup)
{
  guint8 block[LS_ENGKIT_BLOCK_SIZE] = { 0 };

  ls_byte_write_word (block + FIELD_SECOND_START, setup.second_start);
  block[FIELD_LEVEL] = setup.level;
  block[FIELD_FLAGS] =
      (setup.is_mirrored ? FLAG_MIRRORED : 0) | (setup.is_bicolor ? FLAG_BICOLOR : 0);
  block[FIELD_SIGNATURE] = block[FIELD_FLAGS] != 0 ? SIGNATURE : 0;
  return g_bytes_new (block, sizeof block);
}

void
ls_engkit_block_put_setup (LsMemory *memory, LsEngkitSetup setup)
{
  g_autoptr (GBytes) block = ls_engkit_block_pack_setup (setup);

  ls_memory_put (memory, LS_REGION_SETUP, LS_ENGKIT_SETUP, block);
}

LsAddress
ls_engkit_block_find_for_switch (LsMemory *memory, LsAddress address, guint sw)
{
  LsEntry own, next;

  /* The copy for switch 2 comes straight after the one for switch 1. */
  if (sw == 0 || !ls_engkit_block_read_setup (memory).is_bicolor
      || !ls_engkit_block_read (memory, address, &own)
      || !ls_engkit_block_read (memory, own.loop_end + 1, &next))
    return address;

  LsAddress twin = address + next.loop_end - own.loop_end;
  LsOrigin origin = ls_memory_get_origin (ls_memory_get_expanded (memory), address);
  LsOrigin other = ls_memory_get_origin (ls_memory_get_expanded (memory), twin);
  return origin.page >= 0 && origin.page == other.page && origin.frame == other.frame ? twin
                                                                                      : address;
}

LsLightCode
ls_engkit_block_encode_levels (LsLight light)
{
  return ls_palette_pack_levels (light.color) << 8
         | ls_palette_pack_levels (light.blinks ? light.blink : light.color);
}

LsLight
ls_engkit_block_decode_levels (LsLightCode code)
{
  return ls_light_from_pair (ls_palette_unpack_levels (complete (code) >> 8),
                             ls_palette_unpack_levels (code));
}

LsLightCode
ls_engkit_block_encode_lamps (LsLight light)
{
  light.color = ls_palette_get (ls_palette_find (light.color));
  light.blink = ls_palette_get (ls_palette_find (light.blink));
  return ls_engkit_block_encode_levels (light);
}

/* Either of a lamp's two bits lights it. */
LsLight
ls_engkit_block_decode_lamps (LsLightCode code)
{
  guint lit = (complete (code) | complete (code) >> 1) & 0x5555;

  return ls_engkit_block_decode_levels (lit | lit << 1 | ALWAYS_SET);
}

LsLightCode
ls_engkit_block_encode_bicolor (LsLight light)
{
  return (ls_engkit_block_encode_lamps (light) & RED_AND_GREEN) >> 2 | ALWAYS_SET;
}

LsLight
ls_engkit_block_decode_bicolor (LsLightCode code)
{
  return ls_engkit_block_decode_lamps ((complete (code) & GREEN_AND_BLUE) << 2 | ALWAYS_SET);
}
