"""MuJoCo's elastic cable, clamped level and let go. The argument is the model as JSON, and so is the answer."""
import json
import math
import sys
import time

import mujoco

cable = json.loads(sys.argv[1])
edges, radius, young, substeps = (cable[name] for name in ("edges", "radius", "young", "substeps"))
length = 1 / edges
mass = cable["density"] * math.pi * radius**2 * length
damping = cable["damping"] * young * math.pi * radius**4 / 4 / length

model = mujoco.MjModel.from_xml_string(f"""
<mujoco>
  <extension><plugin plugin="mujoco.elasticity.cable"/></extension>
  <option timestep="{1 / (cable["rate"] * substeps)}"><flag contact="disable" autoreset="disable"/></option>
  <worldbody>
    <composite type="cable" curve="s" count="{edges + 1} 1 1" size="1" initial="none">
      <plugin plugin="mujoco.elasticity.cable">
        <config key="bend" value="{young}"/>
        <config key="twist" value="{young / (2 + 2 * cable["poisson"])}"/>
      </plugin>
      <joint kind="main" damping="{damping}"/>
      <geom type="cylinder" size="{radius}" mass="{mass}"/>
    </composite>
  </worldbody>
</mujoco>""")
data = mujoco.MjData(model)

heights = []
start = time.process_time()
for _ in range(round(cable["duration"] * cable["rate"])):
    mujoco.mj_step(model, data, substeps)
    mujoco.mj_kinematics(model, data)
    heights.append(data.site("S_last").xpos[2])
print(json.dumps({"working": time.process_time() - start, "heights": heights}))
