-- For mame.sh: presses the keys of KIT8_KEYS, and says when KIT8_BYTES are at KIT8_ADDRESS.
local machine = manager.machine
local memory = machine.devices[":maincpu"].spaces["program"]
local FRAMES_TO_A_KEY = 30

local function field_of(name)
    for _, port in pairs(machine.ioport.ports) do
        for label, field in pairs(port.fields) do
            if label:match("^%S+"):upper() == name then
                return field
            end
        end
    end
    error("MAME has no key " .. name)
end

local function is_there()
    local place = os.getenv("KIT8_ADDRESS")
    local first = tonumber(place:match("%x+"), 16)
    local wanted = os.getenv("KIT8_BYTES")
    local count = #wanted // 2
    if place:sub(1, 1) == "@" then
        first, count = memory:read_u16(first), 800
    end
    local seen = {}
    for i = 1, count do
        seen[i] = string.format("%02X", memory:read_u8(first + i - 1))
    end
    return table.concat(seen):find(wanted, 1, true) ~= nil
end

local keys = {}
for name in os.getenv("KIT8_KEYS"):gmatch("%S+") do
    keys[#keys + 1] = field_of(name)
end

local frame = 0
local found = false
emu.register_frame_done(function()
    local key = keys[frame // FRAMES_TO_A_KEY + 1]
    if key then
        key:set_value(frame % FRAMES_TO_A_KEY < 8 and 1 or 0)
    elseif not found and is_there() then
        found = true
        print("kit8: found")
    end
    frame = frame + 1
end)
