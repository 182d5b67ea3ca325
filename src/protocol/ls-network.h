/* A controller's Ethernet settings, as a plain value and as the texts that people type. */
#pragma once

#include <glib.h>

#define LS_NETWORK_MAX_NAME 16
/* A controller has none of its own. This is the one in NKK's example. */
#define LS_NETWORK_USUAL_PORT 2222

typedef enum
{
  LS_NETWORK_OFF,
  LS_NETWORK_UDP,
  LS_NETWORK_TCP,
  LS_N_NETWORK_PROTOCOLS
} LsNetworkProtocol;

/* An IPv4 address, with its first byte highest; 0 for none. */
typedef guint32 LsNetworkAddress;

typedef struct
{
  gboolean is_stored; /* or else the rest is only where to begin */
  LsNetworkProtocol protocol;
  gboolean uses_dhcp;
  LsNetworkAddress address; /* as it is read, the one in use: none while it is not on a network */
  guint16 port;             /* 0 for none */
  LsNetworkAddress mask, gateway, dns;
  guint8 mac; /* the last byte of its MAC address */
  LsNetworkAddress host;
  char name[LS_NETWORK_MAX_NAME + 1];
} LsNetwork;

#define LS_NETWORK_UNSET ((LsNetwork){ .protocol = LS_NETWORK_TCP, .uses_dhcp = TRUE, .mac = 1 })

typedef enum
{
  LS_NETWORK_FIELD_PROTOCOL,
  LS_NETWORK_FIELD_PORT,
  LS_NETWORK_FIELD_DHCP,
  LS_NETWORK_FIELD_ADDRESS,
  LS_NETWORK_FIELD_MASK,
  LS_NETWORK_FIELD_GATEWAY,
  LS_NETWORK_FIELD_DNS,
  LS_NETWORK_FIELD_MAC,
  LS_NETWORK_FIELD_HOST,
  LS_NETWORK_FIELD_NAME,
  LS_N_NETWORK_FIELDS
} LsNetworkField;

/* As an option and in JSON: "gateway". */
const char *ls_network_get_key (LsNetworkField field);
/* N_(): "Gateway". */
const char *ls_network_get_label (LsNetworkField field);
/* Whether DHCP gives it. */
gboolean ls_network_is_leased (LsNetworkField field);

/* "tcp", "on", "192.168.1.20", "2222", "0A"; and "" for none. */
char *ls_network_dup_text (const LsNetwork *self, LsNetworkField field);
/* The reverse. The errors of this and the next are LS_ERROR_USAGE. */
gboolean ls_network_set_text (LsNetwork *self, LsNetworkField field, const char *text,
                              GError **error);
/* Whether the fields go together. @culprit, which may be NULL, gets the one to change. */
gboolean ls_network_check (const LsNetwork *self, LsNetworkField *culprit, GError **error);

/* Whether a controller that reads as @found may hold @self: what DHCP gives does not count, nor
 * an address that one of them lacks. */
gboolean ls_network_agrees (const LsNetwork *self, const LsNetwork *found);
/* "Protocol: tcp; Port number: 2222; …", of the fields that are not empty. */
char *ls_network_summarize (const LsNetwork *self);
