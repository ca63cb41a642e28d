/** The steps on any path, and the walk along a path that they share. */
export const PATH_HELPERS = String.raw`
/** A part of a path. Unlike a JsPath, a list of them can range over many values. */
sealed trait Segment
final case class Key(key: String) extends Segment
final case class Index(index: Int) extends Segment
final case class Search(key: String) extends Segment // the key at any depth
final case class Selector(positions: JsValue => Seq[Int], takesObjects: Boolean = true) extends Segment

def everyChild: Segment = Selector(childrenOf(_).indices)

def childrenWhere(condition: Int => Reads[Boolean]): Segment = Selector { json =>
  childrenOf(json).zipWithIndex.collect { case (child, i) if condition(i).reads(child).getOrElse(false) => i }
}

/** A slice of an array, as in RFC 9535. */
def sliced(from: Option[Int], until: Option[Int], step: Int): Segment = {
  def positions(size: Int): Seq[Int] = {
    val (least, most) = if (step > 0) (0, size) else (-1, size - 1)
    def within(index: Int) = (if (index < 0) size + index else index).max(least).min(most)
    val (first, last) = if (step > 0) (least, most) else (most, least)
    if (step == 0) Nil else Range(from.fold(first)(within), until.fold(last)(within), step)
  }
  Selector(_.asOpt[JsArray].fold(Seq.empty[Int])(array => positions(array.value.size)), takesObjects = false)
}

/** Keeps these paths and drops the rest. An emptied container stays only next to a selector that took it. */
def keepAll(paths: List[Segment]*): Reads[JsValue] = {
  def ranges(rests: Seq[List[Segment]]) = rests.flatMap(_.headOption).collectFirst { case _: Selector => () }.nonEmpty
  def sift(json: JsValue, rests: Seq[List[Segment]]): JsValue =
    withChildren(json, pathsBelow(json, rests).flatMap { case (node, child, inner) =>
      if (inner.contains(Nil)) Some(node -> child)
      else if (inner.isEmpty || !isContainer(child)) None
      else Some(sift(child, inner)).filter(childrenOf(_).nonEmpty || ranges(rests) || ranges(inner)).map(node -> _)
    })
  Reads { json =>
    if (paths.contains(Nil)) JsSuccess(json)
    else if (isContainer(json)) JsSuccess(sift(json, paths))
    else JsError("error.expected.jsobject")
  }
}

/** Removes these paths, where they exist. */
def removeAll(paths: List[Segment]*): Reads[JsValue] = {
  def sift(json: JsValue, rests: Seq[List[Segment]]): JsValue =
    withChildren(json, pathsBelow(json, rests).collect {
      case (node, child, inner) if !inner.contains(Nil) => node -> (if (inner.isEmpty) child else sift(child, inner))
    })
  Reads.of[JsValue].map(sift(_, paths))
}

/** Each child, with what is left of the paths inside it. */
def pathsBelow(json: JsValue, paths: Seq[List[Segment]]): Seq[(PathNode, JsValue, Seq[List[Segment]])] = {
  def continuation(whole: List[Segment]): (PathNode, Int) => Seq[List[Segment]] = whole match {
    case search @ (Search(key) :: rest) =>
      (node, _) => if (node == KeyPathNode(key)) Seq(search, rest) else Seq(search)
    case Selector(positions, _) :: rest =>
      val taken = positions(json).toSet
      (_, i) => if (taken(i)) Seq(rest) else Nil
    case path => (node, _) => path.take(1).flatMap(nodeOf).filter(counted(_, json) == node).map(_ => path.tail)
  }
  val continuations = paths.map(continuation)
  namedChildren(json).zipWithIndex.map { case ((node, child), i) =>
    (node, child, continuations.flatMap(_(node, i)).distinct)
  }
}

def moveValue(from: List[Segment], to: List[Segment]): Reads[JsValue] = moveWith(from, to) { _ =>
  Reads(_ => JsError(plainStart(from), JsonValidationError("error.key.collision", nameOf(plainStart(to).path.last))))
}

/** If the new place is taken, its value is lost. */
def moveValueOver(from: List[Segment], to: List[Segment]): Reads[JsValue] = moveWith(from, to)(setAll(to, _))

/** If the new place is taken, the moved value is lost. */
def moveValueOrDrop(from: List[Segment], to: List[Segment]): Reads[JsValue] =
  moveWith(from, to)(_ => Reads.of[JsValue])

/** Takes a value out, if it is there, and stores it elsewhere. */
def moveWith(from: List[Segment], to: List[Segment])(ifTaken: JsValue => Reads[JsValue]): Reads[JsValue] =
  Reads { json =>
    selectAll(json, from).value.headOption.fold[JsResult[JsValue]](JsSuccess(json)) { moved =>
      editAll(from, OnMissing.Skip)(_ => JsSuccess(None)).reads(json).flatMap { rest =>
        (if (selectAll(rest, to).value.isEmpty) setAll(to, moved) else ifTaken(moved)).reads(rest)
      }
    }
  }

/** Fills in the value where the path is missing or null. */
def defaultAll(path: List[Segment], value: JsValue): Reads[JsValue] =
  editAll(path, OnMissing.Create)(old => JsSuccess(old.filter(_ != JsNull).orElse(Some(value))))

def setAll(path: List[Segment], value: JsValue): Reads[JsValue] =
  editAll(path, OnMissing.Create)(_ => JsSuccess(Some(value)))

def replaceAll[A <: JsValue](path: List[Segment])(reads: Reads[A]): Reads[JsValue] =
  changeAll(path, OnMissing.Fail)(reads.reads(_))

/** Replaces the values at the path that are neither missing nor null. */
def allPresent[A <: JsValue](path: List[Segment])(reads: Reads[A]): Reads[JsValue] =
  changeAll(path, OnMissing.Skip)(old => if (old == JsNull) JsSuccess(old) else reads.reads(old))

/** The values at the path must exist and be readable. Nothing changes. */
def checkAll[A](path: List[Segment])(reads: Reads[A]): Reads[JsValue] =
  changeAll(path, OnMissing.Fail)(old => reads.reads(old).map(_ => old))

/** As json.pick, but a negative index counts from the end. */
def pickFromEnd(path: JsPath): Reads[JsValue] = Reads { json =>
  hitsOf(json, path) match {
    case Nil       => JsError(path, "error.path.missing")
    case List(one) => JsSuccess(one)
    case _         => JsError(path, "error.path.result.multiple")
  }
}

/** As json.pick, but it gives the array of all hits. */
def pickAll(path: List[Segment]): Reads[JsValue] = {
  val start = plainStart(path)
  pickFromEnd(start).flatMap { found =>
    path(start.path.size) match {
      case selector: Selector if !rangesOver(selector, found) => Reads(_ => JsError(start, "error.expected.jsarray"))
      case _ => Reads.pure(selectAll(found, path.drop(start.path.size)))
    }
  }
}

/** As json.pickBranch, which throws on an index. */
def pickBranchAll[A <: JsValue](path: List[Segment])(reads: Reads[A]): Reads[JsValue] = {
  def branch(segments: List[Segment], json: JsValue): JsResult[JsValue] = segments match {
    case Nil => reads.reads(json)
    case (selector: Selector) :: rest =>
      if (!rangesOver(selector, json)) JsError("error.expected.jsarray")
      else editSelected(selector, json)(branch(rest, _).map(Some(_)), otherwise = _ => None)
    case first :: rest =>
      val found = for (node <- nodeOf(first); child <- counted(node, json)(json).headOption) yield (node, child)
      found.fold[JsResult[JsValue]](JsError(plainStart(segments), "error.path.missing")) { case (node, child) =>
        branch(rest, child).repath(JsPath(List(node))).map(kept => withChildren(json, Seq(node -> kept)))
      }
  }
  forgetPath(Reads(branch(path, _)))
}

/** As json.update, which takes keys only. */
def updateAll[A <: JsValue](path: List[Segment])(reads: Reads[A]): Reads[JsValue] =
  changeAll(path, OnMissing.Fail) { old =>
    reads.reads(old).map[JsValue] { result =>
      (old, result: JsValue) match {
        case (a: JsObject, b: JsObject) => a.deepMerge(b)
        case _                          => result
      }
    }
  }

/** As json.prune, which takes keys only. */
def pruneAll(path: List[Segment]): Reads[JsValue] =
  editAll(path, OnMissing.FailOnParent)(_ => JsSuccess(None))

/** All values that the path matches. */
def selectAll(json: JsValue, path: List[Segment]): JsArray = {
  def search(key: String)(in: JsValue): Seq[JsValue] = namedChildren(in).flatMap { case (node, child) =>
    if (node == KeyPathNode(key)) child +: search(key)(child) else search(key)(child)
  }
  JsArray(path.foldLeft(Seq(json)) {
    case (found, Selector(positions, _)) => found.flatMap(value => positions(value).map(childrenOf(value).toVector))
    case (found, Search(key))            => found.flatMap(search(key))
    case (found, segment)                => found.flatMap(hitsOf(_, plainStart(List(segment))))
  })
}

/** As a JsPath's own apply, but a negative index counts from the end. */
def hitsOf(json: JsValue, path: JsPath): List[JsValue] =
  path.path.foldLeft(List(json))((found, node) => found.flatMap(value => counted(node, value)(value)))

/** The node as Play needs it, with a negative index counted from the end. */
def counted(node: PathNode, parent: JsValue): PathNode = (node, parent) match {
  case (IdxPathNode(index), JsArray(items)) if index < 0 => IdxPathNode(items.size + index)
  case _                                                 => node
}

def nameOf(node: PathNode): String = node match {
  case IdxPathNode(index) => index.toString
  case key                => key.toString.stripPrefix("/")
}

def rangesOver(selector: Selector, json: JsValue): Boolean = json match {
  case _: JsObject => selector.takesObjects
  case other       => isContainer(other)
}

def nodeOf(segment: Segment): Option[PathNode] = segment match {
  case Key(key)     => Some(KeyPathNode(key))
  case Index(index) => Some(IdxPathNode(index))
  case _            => None
}

/** The path as far as it names one place. */
def plainStart(path: List[Segment]): JsPath = JsPath(path.map(nodeOf).takeWhile(_.isDefined).flatten)

/** What happens where a path leads nowhere. */
object OnMissing extends Enumeration { val Fail, FailOnParent, Skip, Create = Value }

/** As editAll, for an edit that neither adds nor removes. */
def changeAll(path: List[Segment], onMissing: OnMissing.Value)(
    change: JsValue => JsResult[JsValue]
): Reads[JsValue] =
  editAll(path, onMissing)(old => change(old.getOrElse(JsNull)).map(Some(_)))

/** From the old value at a place to the new one. None is no value. */
type Edit = Option[JsValue] => JsResult[Option[JsValue]]

/** Edits every place that the path matches, and gathers the errors. */
def editAll(path: List[Segment], onMissing: OnMissing.Value)(edit: Edit): Reads[JsValue] = {
  def walk(segments: List[Segment], mode: OnMissing.Value): Edit = segments match {
    case Nil => edit
    case Key(key) :: rest => intoChild(KeyPathNode(key), segments, mode, walk(rest, mode))
    case Index(index) :: rest => intoChild(IdxPathNode(index), segments, mode, walk(rest, mode))
    case (selector: Selector) :: rest => intoSelected(selector, mode, walk(rest, mode))
    case Search(key) :: rest => intoSearch(key, walk(rest, if (mode == OnMissing.Create) mode else OnMissing.Skip))
  }
  val whole = walk(path, onMissing)
  forgetPath(Reads(json => whole(Some(json)).map(_.getOrElse(json))))
}

/** The edit of one key or index, which is the first of the segments. */
def intoChild(node: PathNode, segments: List[Segment], mode: OnMissing.Value, next: Edit): Edit = { value =>
  val blank: JsValue = node match {
    case _: KeyPathNode => Json.obj()
    case _              => Json.arr()
  }
  val parent = value.filter(_ != JsNull || mode != OnMissing.Create).getOrElse(blank)
  val old = counted(node, parent)(parent).headOption
  def appends = blank == Json.obj() || node == IdxPathNode(childrenOf(parent).size)
  if (old.isEmpty && mode == OnMissing.Skip) JsSuccess(value)
  else if (kindOf(parent) != kindOf(blank) && mode != OnMissing.Fail) JsError("error.expected.js" + kindOf(blank))
  else if (old.isEmpty && mode == OnMissing.FailOnParent && segments.size == 1) JsSuccess(value)
  else if (old.isEmpty && !(mode == OnMissing.Create && appends)) JsError(plainStart(segments), "error.path.missing")
  else next(old).repath(JsPath(List(node))).map { child =>
    if (old.isEmpty && child.isEmpty) value else Some(withChild(parent, counted(node, parent), child))
  }
}

def withChild(parent: JsValue, node: PathNode, child: Option[JsValue]): JsValue = (parent, node) match {
  case (obj: JsObject, KeyPathNode(key))    => child.fold(obj - key)(value => obj + (key -> value))
  case (JsArray(items), IdxPathNode(index)) => JsArray(items.patch(index, child.toList, 1))
  case _                                    => parent
}

def intoSelected(selector: Selector, mode: OnMissing.Value, next: Edit): Edit = {
  case Some(json) if rangesOver(selector, json) =>
    editSelected(selector, json)(child => next(Some(child)), otherwise = Some(_)).map(Some(_))
  case Some(json) if mode != OnMissing.Skip && (mode != OnMissing.Create || json != JsNull) =>
    JsError("error.expected.jsarray")
  case nothing => JsSuccess(nothing)
}

/** Edits the hit inside a hit first, and never looks into what an edit gave. */
def intoSearch(key: String, next: Edit): Edit = {
  case None => JsSuccess(None)
  case Some(json) =>
    editChildren(json) { (node, child) =>
      val inner = intoSearch(key, next)(Some(child))
      if (node == KeyPathNode(key)) inner.flatMap(next) else inner
    }.map(Some(_))
}

def editSelected(selector: Selector, json: JsValue)(
    edit: JsValue => JsResult[Option[JsValue]],
    otherwise: JsValue => Option[JsValue]
): JsResult[JsValue] = {
  val taken = selector.positions(json).map(namedChildren(json).map(_._1)).toSet
  editChildren(json)((node, child) => if (taken(node)) edit(child) else JsSuccess(otherwise(child)))
}

/** Changes every item or member. None removes it. */
def editChildren(json: JsValue)(edit: (PathNode, JsValue) => JsResult[Option[JsValue]]): JsResult[JsValue] = {
  val children = namedChildren(json)
  val edited = children.map { case (node, child) => edit(node, child).map(_.map(node -> _)) }
  gather(edited, children.map { case (node, _) => JsPath(List(node)) }).map(kept => withChildren(json, kept.flatten))
}

def isContainer(json: JsValue): Boolean = json match {
  case _: JsObject | _: JsArray => true
  case _                        => false
}

/** The members of an object or the items of an array, each with the way to it. */
def namedChildren(json: JsValue): Seq[(PathNode, JsValue)] = json match {
  case obj: JsObject  => obj.fields.toVector.map { case (key, value) => KeyPathNode(key) -> value }
  case JsArray(items) => items.toVector.zipWithIndex.map { case (item, i) => IdxPathNode(i) -> item }
  case _              => Nil
}

def withChildren(json: JsValue, children: Seq[(PathNode, JsValue)]): JsValue = json match {
  case _: JsObject => JsObject(children.collect { case (KeyPathNode(key), value) => key -> value })
  case _: JsArray  => JsArray(children.map(_._2))
  case _           => json
}
`;
