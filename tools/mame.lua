-- For mame.sh: starts any KIT8_PROGRAM at KIT8_ORIGIN, presses the keys of KIT8_KEYS, each for a
-- part of KIT8_PACE frames, and says when KIT8_BYTES are at KIT8_ADDRESS.
local machine = manager.machine
local memory = machine.devices[":maincpu"].spaces["program"]
local FRAMES_TO_A_KEY = tonumber(os.getenv("KIT8_PACE") or 30)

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
    local chord = {}
    for part in name:gmatch("[^+-]+") do
        chord[#chord + 1] = field_of(part)
    end
    keys[#keys + 1] = chord
end

if os.getenv("KIT8_PROGRAM") then
    local origin = tonumber(os.getenv("KIT8_ORIGIN"), 16)
    local bytes = assert(io.open(os.getenv("KIT8_PROGRAM"), "rb")):read("a")
    for i = 1, #bytes do
        memory:write_u8(origin + i - 1, bytes:byte(i))
    end
    machine.devices[":maincpu"].state["PC"].value = origin
end

local frame = 0
local found = false
emu.register_frame_done(function()
    local key = keys[frame // FRAMES_TO_A_KEY + 1]
    if key then
        for _, field in ipairs(key) do
            field:set_value(frame % FRAMES_TO_A_KEY < FRAMES_TO_A_KEY // 4 and 1 or 0)
        end
    elseif not found and is_there() then
        found = true
        print("kit8: found")
    end
    frame = frame + 1
end)
