// The commands that we need of Redis, and the check that our user may run them.
// Most are in BullMQ's scripts. One that is denied there stops its script half way, with an error
// that need not name it, so they are checked before any work. Only what a side cannot do without is
// listed; docs/cluster.md has these and the rest.

import { ClusterError } from "./errors.js";
import type { Link } from "./link.js";

/** Each with arguments that Redis can find its keys in. `K` stands for a key of ours. */
const COMMON = [
  "del K",
  "evalsha 0 0",
  "exists K",
  "get K",
  "hexists K f",
  "hget K f",
  "hgetall K",
  "hmget K f",
  "hmset K f 0",
  "hset K f 0",
  "info",
  "lpush K 0",
  "lrem K 0 0",
  "ping",
  "xadd K * f 0",
  "zadd K 0 m",
];

const NEEDED = {
  submitter: [
    ...COMMON,
    "incr K",
    "scan 0",
    "smembers K",
    "unlink K",
    "zrange K 0 0",
    "zrem K m",
    "zscore K m",
  ],
  worker: [
    ...COMMON,
    "bzpopmin K 0",
    "hdel K f",
    "hincrby K f 0",
    "llen K",
    "lrange K 0 0",
    "pttl K",
    "rpoplpush K K",
    "rpush K 0",
    "sadd K m",
    "scard K",
    "set K 0",
    "smembers K",
    "srem K m",
    "xtrim K MAXLEN 0",
    "zcard K",
    "zpopmin K",
    "zrange K 0 0",
    "zrangebyscore K 0 0",
  ],
};

/** Runs none of them. Before Redis 7 there is no way to ask, and a denial shows when it happens. */
const FIND_DENIED = `
local denied = {}
if not pcall(function() assert(redis.acl_check_cmd) end) then return denied end
for _, line in ipairs(ARGV) do
  local words = {}
  for word in line:gmatch("%S+") do table.insert(words, word == "K" and KEYS[1] or word) end
  local isKnown, isAllowed = pcall(redis.acl_check_cmd, unpack(words))
  if not (isKnown and isAllowed) then table.insert(denied, words[1]:upper()) end
end
return denied`;

export async function checkPermissions(link: Link, side: keyof typeof NEEDED): Promise<void> {
  const key = link.formulaKey("any");
  const denied = (await link.redis.eval(FIND_DENIED, 1, key, ...NEEDED[side])) as string[];
  if (denied.length === 0) return;
  throw new ClusterError(
    `${link.name} does not let this user run ${denied.sort().join(", ")}, which a ${side} needs`,
  );
}
