-- Sends the requests of a file in turn. Each line is a token, a tab and a body, where "@KEY@" becomes a fresh key.
local requests, sent, threads = {}, 0, {}
failures, firstFailure = 0, ""

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  for line in io.lines(args[1]) do
    local token, body = line:match("([^\t]*)\t(.*)")
    local headers = { ["Content-Type"] = "application/json", ["Authorization"] = "Bearer " .. token }
    local head, tail = wrk.format("POST", "/graphql", headers, (body:gsub("@KEY@", ("#"):rep(20)))):match("^([^#]*)#*(.*)$")
    table.insert(requests, { head, tail })
  end
  keyPrefix = args[2]
end

function request()
  sent = sent + 1
  local head, tail = unpack(requests[sent % #requests + 1])
  if tail == "" then return head end
  return head .. keyPrefix .. ("%012d"):format(sent) .. tail
end

function response(status, _, body)
  if status == 200 and not body:find('"errors"', 1, true) then return end
  failures = failures + 1
  if firstFailure == "" then firstFailure = body:sub(1, 300) end
end

function done(summary, latency)
  local errors = summary.errors
  local failed = threads[1]:get("failures") + errors.connect + errors.read + errors.write + errors.timeout
  io.write(("RESULT %f %f %f %d %s\n"):format(
    summary.requests / summary.duration * 1e6, latency:percentile(50) / 1000, latency:percentile(99) / 1000,
    failed, threads[1]:get("firstFailure")))
end
