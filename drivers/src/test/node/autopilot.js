// An armed PX4 in Offboard mode on loopback, built on node-mavlink. It prints its port, then each message that it decodes.
// Arguments: the MAVLink version to send, and a port to call, or 0 to wait for a caller.
'use strict';
const dgram = require('node:dgram');
const mavlink = require('node-mavlink');

const { minimal, common } = mavlink;
const known = { ...minimal.REGISTRY, ...common.REGISTRY };
const protocol = new (process.argv[2] === '1' ? mavlink.MavLinkProtocolV1 : mavlink.MavLinkProtocolV2)(42, 1);
const socket = dgram.createSocket('udp4');
const splitter = new mavlink.MavLinkPacketSplitter();
let peer = Number(process.argv[3]);
let sequence = 0;
let streaming = false;

/** @param {import('node-mavlink').MavLinkData} message @param {object} fields */
function send(message, fields) {
  socket.send(protocol.serialize(Object.assign(message, fields), sequence++ & 255), peer, '127.0.0.1');
}

splitter.pipe(new mavlink.MavLinkPacketParser()).on('data', (packet) => {
  const kind = known[packet.header.msgid];
  const message = packet.protocol.data(packet.payload, kind);
  streaming ||= message.command === common.MavCmd.SET_MESSAGE_INTERVAL;
  console.log(kind.MSG_NAME, JSON.stringify(message));
});
socket.on('message', (bytes, from) => {
  peer = from.port;
  splitter.write(bytes);
});
socket.bind(0, '127.0.0.1', () => console.log(String(socket.address().port)));
setInterval(() => {
  if (peer) {
    send(new minimal.Heartbeat(), { type: 2, autopilot: 12, baseMode: 129, customMode: 6 << 16, systemStatus: 4 });
  }
  if (streaming) {
    send(new common.LocalPositionNed(), { timeBootMs: sequence, x: 1.5, y: -2.25, z: -3 });
  }
}, 20);
process.stdin.on('end', () => process.exit()).resume();
