-- One step of an expiring lock. ARGV has the step's name and its arguments. KEYS has a hash for each of the request's
-- names, and then the key of the last token.
--
-- A hash maps each holder's token to JSON: shared, login, host, pid, since and ends. Times are milliseconds of the
-- server's clock. Programs of different versions must agree on this, so it never changes.

local NEVER = 0
-- JSON keeps 14 digits of a number. This is in the year 5138.
local LATEST = 99999999999999
local names = #KEYS - 1
local clock = redis.call('TIME')
local micros = clock[1] * 1000000 + clock[2]
local now = math.floor(micros / 1000)

local function digits(number)
    return string.format('%.0f', number)
end

local function is_live(holder)
    return holder.ends == NEVER or holder.ends > now
end

local function holders_of(key)
    local holders, stored = {}, redis.call('HGETALL', key)
    for i = 1, #stored, 2 do
        holders[stored[i]] = cjson.decode(stored[i + 1])
    end
    return holders
end

local function live_holder(key, token)
    local stored = redis.call('HGET', key, token)
    local holder = stored and cjson.decode(stored)
    return holder and is_live(holder) and holder
end

-- Lets Redis delete the hash when its last holder has expired.
local function set_expiry(key)
    local last = now
    for _, holder in pairs(holders_of(key)) do
        if holder.ends == NEVER then
            return redis.call('PERSIST', key)
        end
        last = math.max(last, holder.ends)
    end
    redis.call('PEXPIREAT', key, digits(last))
end

local function store(key, token, holder)
    redis.call('HSET', key, token, cjson.encode(holder))
    set_expiry(key)
end

local steps = {}

-- Returns the token, or a list of the places of the names that are in the way.
function steps.take(mode, permits, steal_after, lasts, login, host, pid)
    local shared, busy, void = mode == 'true', {}, {}
    for place = 1, names do
        local count, mixed = 0, false
        for token, holder in pairs(holders_of(KEYS[place])) do
            if not is_live(holder) or (tonumber(steal_after) ~= NEVER and holder.since <= now - steal_after) then
                table.insert(void, {KEYS[place], token})
            else
                count, mixed = count + 1, mixed or holder.shared ~= shared
            end
        end
        if mixed or (not shared and count >= tonumber(permits)) then
            table.insert(busy, place)
        end
    end
    if #busy > 0 then
        return busy
    end
    -- The last token keeps them rising when the clock is set back, and the clock when the last token is lost.
    local token = digits(math.max(micros, (redis.call('GET', KEYS[#KEYS]) or 0) + 1))
    redis.call('SET', KEYS[#KEYS], token)
    for _, old in ipairs(void) do
        redis.call('HDEL', old[1], old[2])
    end
    local ends = tonumber(lasts) == NEVER and NEVER or now + lasts
    for place = 1, names do
        store(KEYS[place], token, {shared = shared, login = login, host = host, pid = pid, since = now, ends = ends})
    end
    return token
end

function steps.holders()
    local rows = {}
    for place = 1, names do
        for token, holder in pairs(holders_of(KEYS[place])) do
            if is_live(holder) then
                table.insert(rows, {
                    place, holder.shared and 1 or 0, holder.login, holder.host, holder.pid, holder.since, holder.ends, token})
            end
        end
    end
    return rows
end

function steps.holds(token)
    for place = 1, names do
        if not live_holder(KEYS[place], token) then
            return 0
        end
    end
    return 1
end

function steps.renew(token, from, time)
    if steps.holds(token) == 0 then
        return 0
    end
    for place = 1, names do
        local holder = live_holder(KEYS[place], token)
        if holder.ends ~= NEVER then
            local start = ({now = now, epoch = 0, ['end'] = holder.ends})[from]
            holder.ends = math.max(holder.ends, math.min(start + time, LATEST))
            store(KEYS[place], token, holder)
        end
    end
    return 1
end

function steps.release(token)
    local held = steps.holds(token)
    for place = 1, names do
        if redis.call('HDEL', KEYS[place], token) == 1 then
            set_expiry(KEYS[place])
        end
    end
    return held
end

return steps[ARGV[1]](unpack(ARGV, 2))
